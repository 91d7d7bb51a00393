/* What no schedule of a shop can avoid, and how a solve of the shop has ended. */
#ifndef KITBOUND_MODEL_SHOP_LIMITS_H
#define KITBOUND_MODEL_SHOP_LIMITS_H

#include "model/shop/shop.h"

/* The starts that are left to an operation. */
typedef struct {
    int64_t earliest;
    int64_t latest;
} window;

enum { ANY_DISTANCE = -1 };

/* Two operations of one machine, of which the first ends before the second starts. In a plant the
 * second may be the very next on a station. NO_OPERATION then stands for the station's beginning or
 * its end. */
typedef struct {
    int first;
    int second;
    int station; /* of the plant, or ANY_DISTANCE */
} ordered_pair;

typedef struct {
    int count;
    ordered_pair *pairs;
} pair_list;

static inline int64_t operation_earliest_end(const shop *s, const window *windows, int op) {
    return windows[op].earliest + s->operations[op].duration;
}

static inline int64_t operation_latest_end(const shop *s, const window *windows, int op) {
    return windows[op].latest + s->operations[op].duration;
}

/* Narrows the windows until each part fits before its parent. False if one is left empty. */
bool follow_precedences(const shop *s, const int *parents_first, window *windows);

/* When each operation could start if it had the machines to itself. Products end by their due dates
 * or, if they may be late, by the horizon. */
void widest_windows(const shop *s, window *windows);

/* A lower bound on the cost: no product ends before its longest chain of operations does. */
int64_t unavoidable_tardiness(const shop *s);

typedef enum {
    SHOP_SCHEDULED,
    SHOP_PATH_TOO_LONG,      /* proven: the product's longest chain cannot end by its due date */
    SHOP_MACHINE_OVERLOADED, /* proven: the machine cannot do in time all that is needed by then */
    SHOP_NO_ORDER_FITS,      /* proven by a bound or a search */
    SHOP_UNKNOWN,            /* every schedule found was late */
    SHOP_UNTRIED,
    SHOP_OUT_OF_MEMORY,
} shop_status;

typedef struct {
    shop_status status;
    int product;     /* without a schedule: the last operation of a product that was late */
    int overloading; /* an operation on the overloaded machine */
} shop_outcome;

/* Whether some product must be late, by its longest chain or by the load on a machine. If so,
 * `reason` says which. On a single machine this is exactly whether due-date order is late. */
bool lateness_is_certain(const shop *s, shop_outcome *reason);

#endif
