/* Random changes to the machines' orders. Operations are given new times, and each then goes where
 * that time falls on its machine, so that the orders nearly always agree with the precedences. */
#ifndef KITBOUND_HEURISTICS_SHOP_MOVES_H
#define KITBOUND_HEURISTICS_SHOP_MOVES_H

#include "model/shop/timing.h"

typedef struct {
    timing *orders;
    node_set shifted;
    int64_t *targets; /* by operation in `shifted`: its new start */
} mover;

bool mover_init(mover *self, timing *orders);

/* Both changes need a timing that is solved and committed. This one is a swap or an insertion. */
void mover_change(mover *self);

/* Gives two random products, with all their parts, each other's times. */
void mover_exchange_products(mover *self);

/* Changes the orders to those of a valid schedule. */
void mover_restore(mover *self, const int64_t *starts);

#endif
