/* A node of the search for a shop is a window for each operation, and an order for some pairs. Once
 * the relaxed timing of a node has no overlap, it is the best schedule there. */
#ifndef KITBOUND_BOUNDS_SHOP_NODE_H
#define KITBOUND_BOUNDS_SHOP_NODE_H

#include "bounds/shop/prices.h"
#include "bounds/shop/split.h"
#include "model/shop/timing.h"

/* Prices do not see changeovers, however narrow the windows are. A tree that split windows for
 * their sake would have to settle the changeovers anew in each of its many leaves. */
bool shop_tree_has_prices(const shop *s);

bool shop_node_init(shop_node *node, const shop *s, int most_cells, arena *memory);
void shop_node_copy(const shop *s, shop_node *to, const shop_node *from);

/* What one thread needs to work on nodes. It may not be moved once it is set up. */
typedef struct {
    const shop_frame *frame;
    shop_run *run; /* gets the schedules found */
    shop_prices prices;
    shop_tuner tuner;
    timing orders; /* these two are not set up for a regular shop */
    timing relaxed;
    int *candidates; /* of the last split */
} shop_evaluator;

bool shop_evaluator_init(shop_evaluator *self, const shop_frame *frame, shop_run *run,
                         int most_cells);

/* Tunes the node's prices, and returns their bound or the cutoff if that is less. With `narrows` it
 * also drops the starts that cannot cost less than the cutoff. */
int64_t shop_node_tighten(shop_evaluator *self, shop_node *node, tuning_effort effort,
                          int64_t cutoff, bool narrows);

/* Lists the operations by the times that the last shop_node_tighten gave them. */
void order_by_prices(const shop_evaluator *self, int *order);

/* Offers the schedule that comes of this order, in which each operation follows all that it waits
 * for. */
void shop_offer_order(shop_evaluator *self, const int *order);

/* Each tuning of the prices makes so many steps. With 0 there are no prices. */
shop_split shop_node_evaluate(shop_evaluator *self, shop_node *node, int64_t cutoff, int steps);

#endif
