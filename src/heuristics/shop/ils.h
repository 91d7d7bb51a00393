/* Our search over the machines' orders, each with its optimal timing. Again and again it heats up
 * the run's best order and lets it cool. */
#ifndef KITBOUND_HEURISTICS_SHOP_ILS_H
#define KITBOUND_HEURISTICS_SHOP_ILS_H

#include "heuristics/shop/list_search.h"
#include "heuristics/shop/moves.h"
#include "heuristics/shop/refit.h"

/* The search may not be moved once it is set up. */
typedef struct {
    shop_run *run;
    list_search lists; /* for a plant, while it is regular or has no schedule */
    timing orders;
    mover changes;
    refitter refits;
    bool has_timing;
    int64_t moves; /* in the next round */
    double heat;
} shop_ils;

/* The run must have a best schedule, late or not. */
bool shop_ils_init(shop_ils *self, shop_run *run);

/* Each round is longer than the last, up to a limit. Returns the moves made. */
int64_t shop_ils_round(shop_ils *self);

/* Cools down from another order of the operations, in which each part precedes its parent. */
void shop_ils_try(shop_ils *self, const int *order, int64_t moves);

#endif
