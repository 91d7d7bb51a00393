/* What no schedule of a shop can avoid. */
#ifndef KITBOUND_MODEL_SHOP_LIMITS_H
#define KITBOUND_MODEL_SHOP_LIMITS_H

#include "model/shop/outcome.h"
#include "model/shop/shop.h"

/* The starts that are left to an operation. */
typedef struct {
    int64_t earliest;
    int64_t latest;
} window;

static inline int64_t operation_earliest_end(const shop *s, const window *windows, int op) {
    return windows[op].earliest + s->operations[op].duration;
}

static inline int64_t operation_latest_end(const shop *s, const window *windows, int op) {
    return windows[op].latest + s->operations[op].duration;
}

/* When each operation could start if it had the machines to itself. Products end by their due dates
 * or, if they may be late, by the horizon. */
void widest_windows(const shop *s, window *windows);

/* A lower bound on the cost: no product ends before its longest chain of operations does. */
int64_t unavoidable_tardiness(const shop *s);

/* Whether some product must be late, by its longest chain or by the load on a machine. If so,
 * `reason` says which. On a single machine this is exactly whether due-date order is late. */
bool lateness_is_certain(const shop *s, shop_outcome *reason);

#endif
