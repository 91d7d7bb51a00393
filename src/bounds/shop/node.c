#include "bounds/shop/node.h"

#include "bounds/shop/relaxed_timing.h"
#include "bounds/shop/windows.h"
#include "model/order.h"
#include "tuning/shop.h"

#include <math.h>
#include <string.h>

bool shop_node_init(shop_node *node, const shop *s, int most_cells, arena *memory) {
    node->windows = ARENA_ARRAY(memory, window, s->count);
    node->rates = ARENA_ARRAY(memory, float, (size_t)s->machines *(size_t)most_cells);
    return !memory->failed;
}

void shop_node_copy(const shop *s, shop_node *to, const shop_node *from) {
    to->grid = from->grid;
    to->decided = from->decided;
    memcpy(to->windows, from->windows, (size_t)s->count * sizeof *to->windows);
    memmove(to->rates, from->rates,
            (size_t)s->machines * (size_t)from->grid.cells * sizeof *to->rates);
}

bool shop_evaluator_init(shop_evaluator *self, const shop_frame *frame, shop_run *run,
                         int most_cells) {
    *self = (shop_evaluator){.frame = frame, .run = run};
    int parts_first[SHOP_MAX_OPERATIONS];
    for (int i = 0; i < frame->shop->count; i++) {
        parts_first[i] = frame->parents_first[frame->shop->count - 1 - i];
    }
    return shop_prices_init(&self->prices, frame, most_cells, &run->memory) &&
           shop_tuner_init(&self->tuner, frame, most_cells, &run->memory) &&
           timing_init(&self->orders, run, parts_first) && timing_init(&self->relaxed, run, NULL);
}

int64_t shop_node_tighten(shop_evaluator *self, shop_node *node, tuning_effort effort,
                          int64_t cutoff, bool narrows) {
    if (narrows && !windows_narrow(self->frame, node->decided, node->windows)) {
        return cutoff;
    }
    shop_tuner_run(&self->tuner, node, effort, cutoff, self->run->watch);
    if (monitor_out_of_time(self->run->watch)) {
        return 0;
    }
    shop_prices_set(&self->prices, node->grid, node->rates);
    int64_t bound = shop_prices_bound(&self->prices, node->windows);
    if (bound >= cutoff || !narrows) {
        return min64(bound, cutoff);
    }
    shop_prices_narrow(&self->prices, node->windows, cutoff);
    return windows_narrow(self->frame, node->decided, node->windows) ? bound : cutoff;
}

/* Operations go by their midpoints, but each part before its parent. */
void order_by_prices(const shop_evaluator *self, int *order) {
    const shop *s = self->frame->shop;
    int64_t keys[SHOP_MAX_OPERATIONS];
    for (int i = 0; i < s->count; i++) {
        int op = self->frame->parents_first[i];
        keys[op] =
            llround(4 * shop_tuner_mean_start(&self->tuner, op)) + 2 * s->operations[op].duration;
        keys[op] = is_final(s, op) ? keys[op] : min64(keys[op], keys[s->operations[op].parent] - 1);
    }
    order_by_key(order, s->count, keys);
}

static int64_t total_width(const shop *s, const window *windows) {
    int64_t total = 0;
    for (int op = 0; op < s->count; op++) {
        total += windows[op].latest - windows[op].earliest;
    }
    return total;
}

/* Tunes the prices again for as long as they narrow the windows much. */
static int64_t bound_by_prices(shop_evaluator *self, shop_node *node, int64_t cutoff,
                               bool is_root) {
    const shop *s = self->frame->shop;
    tuning_effort effort = {is_root ? SHOP_STEPS_AT_ROOT : SHOP_STEPS_IN_NODE, SHOP_FIRST_NODE_STEP,
                            SHOP_LAST_NODE_STEP};
    int64_t bound = 0;
    for (int64_t before = INT64_MAX, width = total_width(s, node->windows);
         bound < cutoff && (double)width < SHOP_WIDTH_WORTH_TUNING * (double)before;
         before = width, width = total_width(s, node->windows)) {
        bound = max64(bound, shop_node_tighten(self, node, effort, cutoff, true));
    }
    return bound;
}

/* Prices are blind to operations that are much shorter than a cell. Where they show no more than
 * the relaxed timing, the search goes on by the order of pairs, and without them. */
shop_split shop_node_evaluate(shop_evaluator *self, shop_node *node, int64_t cutoff, bool is_root) {
    const shop_frame *frame = self->frame;
    bool uses_prices = node->decided.count == 0;
    int64_t priced = uses_prices ? bound_by_prices(self, node, cutoff, is_root) : 0;
    if (priced >= cutoff ||
        (!uses_prices && !windows_narrow(frame, node->decided, node->windows))) {
        return (shop_split){.op = NO_OPERATION};
    }
    int64_t starts[SHOP_MAX_OPERATIONS];
    int64_t relaxed =
        relaxed_timing_solve(&self->relaxed, frame, node->decided, node->windows, cutoff, starts);
    if (relaxed >= cutoff) {
        return (shop_split){.op = NO_OPERATION};
    }
    shop_split split = priced > relaxed ? split_a_window(&self->tuner, node->windows, starts)
                                        : split_a_pair(frame, starts);
    split.bound = max64(priced, relaxed);
    int order[SHOP_MAX_OPERATIONS];
    if (split.op == NO_OPERATION) {
        shop_order_by_time(frame->shop, starts, order);
        timing_offer_order(&self->orders, order);
    } else if (uses_prices) {
        order_by_prices(self, order);
        timing_offer_order(&self->orders, order);
    }
    return split;
}
