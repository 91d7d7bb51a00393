/* Makes a plant's plans by dispatching: whenever a machine can start something, it takes the first
 * of the operations that are waiting for it. */
#ifndef KITBOUND_HEURISTICS_SHOP_DISPATCHING_H
#define KITBOUND_HEURISTICS_SHOP_DISPATCHING_H

#include "model/shop/run.h"

/* Offers plans in which the first is the earliest in this order. In some, a machine waits a little
 * for an operation that is first. The plan in which it waits longest stays in the run's draft. */
void dispatch_by_order(shop_run *run, const int *order);

/* Offers the plans of the usual rules: by due date, and by work for each unit of weight. */
void dispatch_by_rules(shop_run *run);

#endif
