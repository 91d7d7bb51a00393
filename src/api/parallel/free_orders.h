/* The exact method for a plant that is planned as a shop. On an order sheet it joins two solvers.
 */
#ifndef KITBOUND_API_PARALLEL_FREE_ORDERS_H
#define KITBOUND_API_PARALLEL_FREE_ORDERS_H

#include "bnb/driver/report.h"
#include "bnb/driver/settings.h"
#include "methods/method.h"

/* `for_one_order` are the settings of a plain search over orders of the jobs. */
bnb_status solve_with_free_orders(workspace *space, bnb_settings for_one_order,
                                  const bnb_settings *settings, bnb_report *report);

#endif
