/* Finds the worth of each batch state, for the machine whose changeovers the prices are to see.
 *
 * Offer a reward for each job, and let a station take the best path through time and batch states,
 * doing any jobs as often as the states allow. What that path gains is the station's worth, and the
 * rewards are tuned until each job is done once on average. Tanaka and Araki (2013) relax a single
 * machine in this way. The other machines keep their rates. */
#ifndef KITBOUND_BOUNDS_PLANT_PATHS_H
#define KITBOUND_BOUNDS_PLANT_PATHS_H

#include "bounds/plant/prices.h"

/* How many entries one step visits. */
int64_t paths_step_work(const batch_states *batches, int cells);

/* Takes tabulated prices without batch states, and gives them these, to be tabulated again. It
 * leaves them as they are if the monitor stops it. `rewards` goes by operation of the machine: it
 * is a start to try, and gets the best. False when memory runs out. */
bool paths_tune(plant_prices *prices, int steps, float *rewards, monitor *watch, arena *memory);

#endif
