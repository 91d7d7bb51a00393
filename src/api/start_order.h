/* An order of the jobs given by name. */
#ifndef KITBOUND_API_START_ORDER_H
#define KITBOUND_API_START_ORDER_H

#include "api/instance.h"
#include "model/incumbent.h"

/* Offers the order to `best`. It must name every job once. `label` is what messages call it. */
kb_code start_order_offer(const kb_instance *instance, const text_list *order, const char *label,
                          incumbent *best, kb_error *error);

#endif
