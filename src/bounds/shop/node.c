#include "bounds/shop/node.h"

#include "bounds/shop/plant_split.h"
#include "bounds/shop/plant_windows.h"
#include "bounds/shop/relaxed_timing.h"
#include "bounds/shop/windows.h"
#include "model/order.h"
#include "model/plant/listing.h"
#include "tuning/shop.h"

#include <math.h>
#include <string.h>

bool shop_tree_has_prices(const shop *s) {
    const plant *site = shop_plant(s);
    bool has = shop_has_prices(s);
    for (int k = 0; site != NULL && k < site->machine_count; k++) {
        has &= !site->machines[k].has_changeovers;
    }
    return has;
}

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
    *self = (shop_evaluator){.frame = frame,
                             .run = run,
                             .candidates = ARENA_ARRAY(&run->memory, int, frame->shop->count + 1)};
    int parts_first[SHOP_MAX_OPERATIONS];
    for (int i = 0; i < frame->shop->count; i++) {
        parts_first[i] = frame->parents_first[frame->shop->count - 1 - i];
    }
    return shop_prices_init(&self->prices, frame, most_cells, &run->memory) &&
           shop_tuner_init(&self->tuner, frame, most_cells, &run->memory) &&
           (shop_is_regular(frame->shop) ||
            (timing_init(&self->orders, run, run->shop->problem == NULL ? parts_first : NULL) &&
             timing_init(&self->relaxed, run, NULL)));
}

int64_t shop_node_tighten(shop_evaluator *self, shop_node *node, tuning_effort effort,
                          int64_t cutoff, bool narrows) {
    if (narrows && !windows_narrow(self->frame, node->decided, cutoff, node->windows)) {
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
    return windows_narrow(self->frame, node->decided, cutoff, node->windows) ? bound : cutoff;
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
    if (s->problem != NULL) {
        listing_by_keys(shop_plant(s), keys, order);
    } else {
        order_by_key(order, s->count, keys);
    }
}

void shop_offer_order(shop_evaluator *self, const int *order) {
    shop_run *run = self->run;
    if (run->shop->problem == NULL) {
        timing_offer_order(&self->orders, order);
        return;
    }
    memcpy(run->draft.order, order, (size_t)run->shop->count * sizeof *order);
    listing_time(run->shop->problem, NULL, &run->draft);
    if (shop_is_regular(run->shop)) {
        run_offer_plan(run, &run->draft);
    } else {
        timing_offer_plan(&self->orders, &run->draft);
    }
}

static int64_t total_width(const shop *s, const window *windows) {
    int64_t total = 0;
    for (int op = 0; op < s->count; op++) {
        total += windows[op].latest - windows[op].earliest;
    }
    return total;
}

/* Tunes the prices again for as long as they narrow the windows much. */
static int64_t bound_by_prices(shop_evaluator *self, shop_node *node, int64_t cutoff, int steps) {
    const shop *s = self->frame->shop;
    tuning_effort effort = {steps, SHOP_FIRST_NODE_STEP, SHOP_LAST_NODE_STEP};
    int64_t bound = 0;
    for (int64_t before = INT64_MAX, width = total_width(s, node->windows);
         bound < cutoff && (double)width < SHOP_WIDTH_WORTH_TUNING * (double)before;
         before = width, width = total_width(s, node->windows)) {
        bound = max64(bound, shop_node_tighten(self, node, effort, cutoff, true));
    }
    return bound;
}

/* In a regular shop nothing need wait, so the windows' earliest starts are the relaxed timing. */
static int64_t time_relaxed(shop_evaluator *self, const shop_node *node, const ranking *ranks,
                            int64_t cutoff, int64_t *starts) {
    const shop *s = self->frame->shop;
    if (!shop_is_regular(s)) {
        return relaxed_timing_solve(&self->relaxed, self->frame, node->decided, node->windows,
                                    cutoff, starts);
    }
    for (int op = 0; op < s->count; op++) {
        starts[op] = node->windows[op].earliest;
    }
    return plant_windows_cost(s->problem, ranks, node->windows);
}

/* If nothing clashes, the relaxed timing is the node's best schedule, and is offered. */
static shop_split split_by_orders(shop_evaluator *self, const shop_node *node, const ranking *ranks,
                                  const int64_t *starts) {
    shop_run *run = self->run;
    if (run->shop->problem != NULL) {
        shop_split split =
            split_a_plant(self->frame, node, ranks, starts, &run->draft, self->candidates);
        if (split.op == NO_OPERATION) {
            run_offer_plan(run, &run->draft);
        }
        return split;
    }
    shop_split split = split_a_pair(self->frame, starts);
    if (split.op == NO_OPERATION) {
        int order[SHOP_MAX_OPERATIONS];
        shop_order_by_time(run->shop, starts, order);
        timing_offer_order(&self->orders, order);
    }
    return split;
}

/* Prices are blind to operations that are much shorter than a cell.
 * Where they show no more than the relaxed timing, the search goes on by orders, and without them.
 */
shop_split shop_node_evaluate(shop_evaluator *self, shop_node *node, int64_t cutoff, int steps) {
    const shop_frame *frame = self->frame;
    bool uses_prices = node->decided.count == 0 && steps > 0;
    int64_t priced = uses_prices ? bound_by_prices(self, node, cutoff, steps) : 0;
    if (priced >= cutoff ||
        (!uses_prices && !windows_narrow(frame, node->decided, cutoff, node->windows))) {
        return (shop_split){.op = NO_OPERATION};
    }
    ranking ranks;
    if (frame->shop->problem != NULL) {
        ranking_read(&ranks, shop_plant(frame->shop), node->decided);
        self->tuner.work += (int64_t)SHOP_ENTRIES_PER_NARROWING * frame->shop->count;
    }
    int64_t starts[SHOP_MAX_OPERATIONS];
    int64_t relaxed = time_relaxed(self, node, &ranks, cutoff, starts);
    if (relaxed >= cutoff) {
        return (shop_split){.op = NO_OPERATION};
    }
    shop_split split = {.op = NO_OPERATION};
    if (priced > relaxed) {
        split = split_a_window(&self->tuner, node->windows, starts);
    }
    if (split.op == NO_OPERATION) {
        split = split_by_orders(self, node, &ranks, starts);
    }
    split.bound = max64(priced, relaxed);
    if (split.op != NO_OPERATION && uses_prices) {
        int order[SHOP_MAX_OPERATIONS];
        order_by_prices(self, order);
        shop_offer_order(self, order);
    }
    return split;
}
