/* Makes a plant's plans by dispatching: whenever a machine can start something, it takes the first
 * of the operations that are waiting for it. Each plan is offered, and the last stays in the run's
 * draft. */
#ifndef KITBOUND_HEURISTICS_SHOP_DISPATCHING_H
#define KITBOUND_HEURISTICS_SHOP_DISPATCHING_H

#include "model/shop/run.h"

/* A machine takes the waiting operation that is earliest in this order of all operations. */
void dispatch_operations(shop_run *run, const int *order);

/* A machine takes the waiting operation whose job is earliest in this sequence. */
void dispatch_jobs(shop_run *run, const int *sequence);

/* Tries the usual rules: by due date, and by work for each unit of weight. */
void dispatch_by_rules(shop_run *run);

#endif
