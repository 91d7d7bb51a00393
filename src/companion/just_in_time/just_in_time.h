/* The just-in-time methods, for single machines and assembly job shops. */
#ifndef KITBOUND_COMPANION_JUST_IN_TIME_JUST_IN_TIME_H
#define KITBOUND_COMPANION_JUST_IN_TIME_JUST_IN_TIME_H

#include "base/monitor.h"
#include "companion/parameters.h"
#include "model/shop.h"

typedef struct shop_run shop_run;

typedef struct {
    const kb_parameter_info *parameters; /* until one without a name */
    void (*run)(shop_run *run);
} shop_method;

/* The first four and ow_morton need a single machine. */
extern const shop_method algorithm1_method, algorithm2_method, algorithm3_method, algorithm4_method,
    ow_morton_method, algorithm5_method, algorithm6_method, shop_ils_method;

typedef enum {
    SHOP_SCHEDULED,
    SHOP_PATH_TOO_LONG,      /* proven: the product's longest chain cannot end by its due date */
    SHOP_MACHINE_OVERLOADED, /* proven: the machine cannot do in time all that is needed by then */
    SHOP_NO_ORDER_FITS,      /* proven by a bound or a search; the product is as for the next */
    SHOP_UNKNOWN,            /* the product was late in the best schedule found */
    SHOP_UNTRIED,
    SHOP_OUT_OF_MEMORY,
} shop_status;

typedef struct {
    shop_status status;
    int product;     /* its last operation; for the statuses without a schedule */
    int overloading; /* an operation on the overloaded machine */
} shop_outcome;

/* If scheduled, `starts` has passed shop_check, and the monitor holds its cost and a lower bound.
 * `parameters` are in the order of the method's list. */
shop_outcome shop_solve(const shop *s, const shop_method *method, const double *parameters,
                        uint64_t seed, monitor *watch, int64_t *starts);

/* The same for the best timing of one order of all operations. It gives no bound. */
shop_outcome shop_time_order(const shop *s, const int *order, monitor *watch, int64_t *starts);

#endif
