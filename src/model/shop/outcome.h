/* How a solve of a shop has ended. */
#ifndef KITBOUND_MODEL_SHOP_OUTCOME_H
#define KITBOUND_MODEL_SHOP_OUTCOME_H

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

#endif
