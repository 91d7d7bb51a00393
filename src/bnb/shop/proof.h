/* What a certificate of a shop holds: prices, and on one machine the layers of a sweep. */
#ifndef KITBOUND_BNB_SHOP_PROOF_H
#define KITBOUND_BNB_SHOP_PROOF_H

#include "bnb/driver/certifier.h"
#include "bnb/shop/solver.h"

typedef struct {
    certifier writer;
    shop_solver *owner;
    single_machine_terms terms;
} shop_proof;

/* Writes the proof of the bound 0 too. Call certifier_close whether or not this succeeds. */
bool shop_proof_init(shop_proof *self, shop_solver *owner);

/* Writes the proof of the bound that the root's prices show alone, if that is news. */
void shop_proof_by_prices(shop_proof *self, int64_t bound);

#endif
