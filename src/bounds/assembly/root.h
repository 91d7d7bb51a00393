/* Quick lower bounds on a whole problem, for methods that prove nothing themselves. */
#ifndef KITBOUND_BOUNDS_ASSEMBLY_ROOT_H
#define KITBOUND_BOUNDS_ASSEMBLY_ROOT_H

#include "model/assembly/incumbent.h"

enum { ALL_LEE_BOUNDS = 7 };

/* Raises the monitor's bound without prices. `lee_bounds_used` has a bit for each of LB1-LB3, from
 * the lowest. False when memory runs out. */
bool root_bound_report(const problem *p, unsigned lee_bounds_used, monitor *watch);

/* Raises the bound by roughly tuned prices, which is slower and usually far higher. It needs
 * COST_TARDINESS, and an order in `best`. It sorts the jobs by the times that the prices give them,
 * and leaves that order in `order`. */
bool root_prices_report(incumbent *best, int *order);

#endif
