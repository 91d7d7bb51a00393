/* A bound from each machine alone, for hard deadlines and for the greatest tardiness.
 *
 * Sort a machine's open operations by when they must end. Some operation among the first so many
 * ends no sooner than the stations can have done all their work, and its limit is no later than
 * that of the last of them. The work has each operation's least setup, and one entry into each
 * family for which no station is set up. */
#ifndef KITBOUND_BOUNDS_PLANT_WORK_BOUND_H
#define KITBOUND_BOUNDS_PLANT_WORK_BOUND_H

#include "bounds/plant/node.h"

/* Some open job is finished at least this long after its limit, if the node's state has the label
 * of a prefix. `orders` and `limits` are those of due dates, or of deadlines. */
int64_t least_overrun(plant_node *node, int *const *orders, const int64_t *limits);

#endif
