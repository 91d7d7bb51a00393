/* Annealing on the start times themselves. A move lifts a few neighbouring subtrees out of the
 * schedule, and fits them back into the gaps from the top down. Nothing else moves, so its cost
 * does not grow with the shop, as that of optimal timing does. */
#ifndef KITBOUND_HEURISTICS_SHOP_REFIT_H
#define KITBOUND_HEURISTICS_SHOP_REFIT_H

#include "model/shop/timing.h"

typedef struct {
    int64_t start;
    int64_t end;
    int op;
} busy_interval;

typedef struct {
    busy_interval *intervals; /* by start */
    int count;
} machine_schedule;

typedef struct {
    const timing *orders; /* gives the run and each operation's parts */
    machine_schedule *machines;
    int *sizes; /* by operation, of its subtree */
    int64_t *starts;
    int64_t *old_starts;
    node_set lifted;
} refitter;

bool refitter_init(refitter *self, const timing *orders);

/* Changes a valid schedule, which may be late, into another. */
void refit_subtrees(refitter *self, int64_t *starts, int64_t moves, double temperature);

#endif
