/* Looks for good rates for a plant by subgradient steps, in floating point. Nothing here can make a
 * bound invalid: the tables round whatever they are given and work exactly from there.
 *
 * As for two-stage assembly, a rate is the sum of the drops after its cell and a bump of its own. A
 * drop's subgradient is the work done by then less the time there was for it, which is smooth where
 * the use of single cells is all noise. */
#ifndef KITBOUND_BOUNDS_PLANT_TUNER_H
#define KITBOUND_BOUNDS_PLANT_TUNER_H

#include "base/monitor.h"
#include "bounds/plant/prices.h"
#include "model/plant/plan.h"

/* One cell of one group of stations. Rates are in cost for each unit of time. */
typedef struct {
    float drop;
    float bump;
    float drop_momentum;
    float bump_momentum;
    float mean_drop;
    float mean_bump;
} tuner_cell;

typedef struct {
    const problem *problem;
    monitor *watch;
    time_grid grid;      /* no cells before the first run */
    tuner_cell *cells;   /* [row * grid.cells + cell], with rows as for the prices */
    int64_t *start_sums; /* by job, over the later steps: sorting by these makes a good order */
} plant_tuner;

typedef struct {
    int cells; /* at most; no fewer than in the last run */
    int steps;
    const plant_machine *with_batches; /* the machine whose rates batch states are to replace */
    const operation_times *guide;      /* those of a good plan */
} plant_tuning;

bool plant_tuner_init(plant_tuner *tuner, const problem *p, monitor *watch, int most_cells,
                      arena *memory);

/* Goes on from the last rates, if any, on a grid that reaches past the guide's end. False if
 * the monitor stops it or memory runs out. */
bool plant_tuner_run(plant_tuner *tuner, plant_tuning task);

/* Sets the prices' grid, of at most so many cells, and their rates. */
void plant_tuner_copy_rates(const plant_tuner *tuner, int most_cells, plant_prices *prices);

#endif
