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
    if (narrows && !windows_narrow(self->frame, node->windows)) {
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
    return windows_narrow(self->frame, node->windows) ? bound : cutoff;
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

/* Whether the operation shares any time with another on its machine. */
static bool overlaps_another(const shop_frame *frame, const int64_t *starts, int op) {
    const shop *s = frame->shop;
    int machine = s->operations[op].machine;
    for (int i = frame->machine_firsts[machine]; i < frame->machine_firsts[machine + 1]; i++) {
        int other = frame->by_machine[i];
        if (other != op && starts[op] < operation_end(s, starts, other) &&
            starts[other] < operation_end(s, starts, op)) {
            return true;
        }
    }
    return false;
}

/* Splits where the prices waver most, since that is where their bound is furthest from a schedule.
 * Of two operations that overlap in the relaxed timing, at least one has a window to split. */
static window_split choose_split(const shop_evaluator *self, const window *windows,
                                 const int64_t *relaxed) {
    const shop *s = self->frame->shop;
    window_split chosen = {.op = NO_OPERATION};
    double best = -1;
    for (int op = 0; op < s->count; op++) {
        const operation *each = &s->operations[op];
        double width = (double)(windows[op].latest - windows[op].earliest);
        double score = (shop_tuner_spread(&self->tuner, op) + SHOP_WEIGHT_OF_WIDTH * width) *
                       (double)each->duration * sqrt((double)each->earliness + 1);
        if (width > 0 && score > best && overlaps_another(self->frame, relaxed, op)) {
            best = score;
            chosen.op = op;
        }
    }
    if (chosen.op != NO_OPERATION) {
        window starts = windows[chosen.op];
        int64_t margin = (starts.latest - starts.earliest) / SHOP_SPLIT_MARGIN;
        double mean = shop_tuner_mean_start(&self->tuner, chosen.op);
        chosen.time = min64(max64((int64_t)floor(mean), starts.earliest + margin),
                            starts.latest - 1 - margin);
        chosen.prefers_later = mean > (double)chosen.time + 0.5;
    }
    return chosen;
}

static int64_t total_width(const shop *s, const window *windows) {
    int64_t total = 0;
    for (int op = 0; op < s->count; op++) {
        total += windows[op].latest - windows[op].earliest;
    }
    return total;
}

window_split shop_node_evaluate(shop_evaluator *self, shop_node *node, int64_t cutoff,
                                bool is_root) {
    const shop *s = self->frame->shop;
    tuning_effort effort = {is_root ? SHOP_STEPS_AT_ROOT : SHOP_STEPS_IN_NODE, SHOP_FIRST_NODE_STEP,
                            SHOP_LAST_NODE_STEP};
    int64_t bound = 0;
    for (int64_t before = INT64_MAX, width = total_width(s, node->windows);
         (double)width < SHOP_WIDTH_WORTH_TUNING * (double)before;
         before = width, width = total_width(s, node->windows)) {
        bound = max64(bound, shop_node_tighten(self, node, effort, cutoff, true));
        if (bound >= cutoff) {
            return (window_split){.op = NO_OPERATION};
        }
    }
    int64_t starts[SHOP_MAX_OPERATIONS];
    bound = max64(bound,
                  relaxed_timing_solve(&self->relaxed, self->frame, node->windows, cutoff, starts));
    if (bound >= cutoff) {
        return (window_split){.op = NO_OPERATION};
    }
    window_split split = choose_split(self, node->windows, starts);
    split.bound = bound;
    int order[SHOP_MAX_OPERATIONS];
    if (split.op == NO_OPERATION) {
        shop_order_by_time(s, starts, order);
    } else {
        order_by_prices(self, order);
    }
    timing_offer_order(&self->orders, order);
    return split;
}
