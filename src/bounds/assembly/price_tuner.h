/* Looks for good prices by subgradient steps, in floating point. Nothing here can make a bound
 * invalid: the price table rounds whatever it is given and works exactly from there.
 *
 * The steps move the drops in price from one cell to the next, not the prices. A drop's subgradient
 * is the work done by then less the time there was for it, which is smooth where the use of single
 * cells is all noise; and keeping drops at 0 or more is all it takes to keep prices from rising. */
#ifndef KITBOUND_BOUNDS_ASSEMBLY_PRICE_TUNER_H
#define KITBOUND_BOUNDS_ASSEMBLY_PRICE_TUNER_H

#include "bounds/assembly/tuner_state.h"

/* Starts from the last prices, if any. False if the monitor stopped it; the tuner is then good only
 * for price_tuner_transfer_run. */
bool price_tuner_run(price_tuner *tuner, const tuning *task, monitor *watch);

#endif
