/* The checker's prices for a shop. Sums have 128 bits, so no number in range can overflow. */
#ifndef KITBOUND_CHECKER_SHOP_CHARGES_H
#define KITBOUND_CHECKER_SHOP_CHARGES_H

#include "model/shop/shop.h"

typedef struct {
    const shop *shop;
    int64_t horizon;
    int cell_shift, cells, precision;
    int64_t *paid; /* [machine * (cells + 1) + cell]: the price of all time before the cell */
} shop_checker;

#define NO_START ((wide_int)1 << 100)

/* The price of the machine from time 0. The first and last cells go on beyond the grid. */
static inline int64_t machine_price_until(const shop_checker *c, int machine, int64_t time) {
    int64_t cell = min64(max64(time >> c->cell_shift, 0), c->cells - 1);
    const int64_t *paid = &c->paid[(int64_t)machine * (c->cells + 1) + cell];
    return paid[0] + ((paid[1] - paid[0]) >> c->cell_shift) * (time - (cell << c->cell_shift));
}

/* The latest end of a product's last operation. */
static inline int64_t latest_end(const shop_checker *c, const operation *op) {
    return c->shop->allows_lateness ? c->horizon : op->due;
}

/* The least charge of the operation alone over these ends, which lie less than a cell apart, or
 * NO_START if there are none. The charge is the price of its time, plus its cost if it is final. */
wide_int least_charge_ending(const shop_checker *c, int op, int64_t first, int64_t last);

/* The price bound, in the unit of prices. False when memory runs out. */
bool shop_root_charge(const shop_checker *c, wide_int *total);

#endif
