/* Writes the proof for a shop's certificate, from its "bound" line on. */
#ifndef KITBOUND_BNB_SHOP_SHOP_CERTIFIER_H
#define KITBOUND_BNB_SHOP_SHOP_CERTIFIER_H

#include "bnb/shop/shop_solver.h"

/* Returns a temporary file, or NULL if none can be written. A single machine's proof needs one more
 * sweep. Without the time or the memory for that, the bound is that of the prices. */
FILE *shop_certify(shop_solver *self, int64_t *bound);

#endif
