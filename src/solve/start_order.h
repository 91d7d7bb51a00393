/* An order of the jobs given by name. */
#ifndef KITBOUND_SOLVE_START_ORDER_H
#define KITBOUND_SOLVE_START_ORDER_H

#include "model/incumbent.h"
#include "model/instance.h"

/* Offers the order to `best`. It must name every job once. `label` is what messages call it. */
kb_code start_order_offer(const kb_instance *instance, const text_list *order, const char *label,
                          incumbent *best, kb_error *error);

#endif
