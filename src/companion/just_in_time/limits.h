/* What no schedule of a shop can avoid. */
#ifndef KITBOUND_COMPANION_JUST_IN_TIME_LIMITS_H
#define KITBOUND_COMPANION_JUST_IN_TIME_LIMITS_H

#include "companion/just_in_time/just_in_time.h"

/* A lower bound on the cost: no product ends before its longest chain of operations does. */
int64_t unavoidable_tardiness(const shop *s);

/* Whether some product must be late, by its longest chain or by the load on a machine. If so,
 * `reason` says which. On a single machine this is exactly whether due-date order is late. */
bool lateness_is_certain(const shop *s, shop_outcome *reason);

#endif
