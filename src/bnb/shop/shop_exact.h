/* The exact solver for single machines and job shops: the plan of a solve. */
#ifndef KITBOUND_BNB_SHOP_SHOP_EXACT_H
#define KITBOUND_BNB_SHOP_SHOP_EXACT_H

#include "bnb/shop/solver.h"

/* Runs until the monitor stops it. The shop must be reduced. If `found` says that there is a
 * schedule, `starts` holds one to begin with; both then get the outcome. */
bnb_status shop_exact_solve(const shop_settings *settings, const shop *s, monitor *watch,
                            int64_t *starts, shop_outcome *found, bnb_report *report);

#endif
