#include "bounds/shop/root.h"

#include "bounds/shop/plant_windows.h"

#include <math.h>
#include <string.h>

/* A regular shop gets its bound from the plant's prices, and needs these only for its tree. */
static bool root_has_prices(const shop *s) {
    return !shop_is_regular(s) || shop_tree_has_prices(s);
}

int shop_cells_wanted(const shop_frame *frame) {
    const shop *s = frame->shop;
    if (!root_has_prices(s)) {
        return SHOP_FEWEST_CELLS;
    }
    int64_t durations = 1;
    for (int op = 0; op < s->count; op++) {
        durations += s->operations[op].duration;
    }
    int each = shop_is_single_machine(s) ? SHOP_CELLS_ON_ONE_MACHINE : SHOP_CELLS_IN_JOB_SHOP;
    wide_int cells = (wide_int)each * s->count * (frame->grid_end + 1) / durations;
    int64_t most = min64(min64(SHOP_MOST_ENTRIES / s->count, SHOP_MOST_CELLS), frame->grid_end + 1);
    return (int)max64(narrowed(cells, most), SHOP_FEWEST_CELLS);
}

bool shop_root_init(shop_root *root, const shop_frame *frame, int most_cells, bool narrows,
                    arena *memory) {
    *root = (shop_root){.finest = time_grid_for(frame->grid_end, most_cells), .narrows = narrows};
    if (!shop_node_init(&root->node, frame->shop, most_cells, memory)) {
        return false;
    }
    root->node.grid = time_grid_for(frame->grid_end, (int)min64(most_cells, SHOP_FIRST_CELLS));
    if (!root_has_prices(frame->shop)) {
        root->node.grid = root->finest;
        root->has_ended_a_stage = true;
        root->fine_stages = SHOP_FINE_STAGES;
    }
    memcpy(root->node.windows, frame->widest, (size_t)frame->shop->count * sizeof(window));
    return true;
}

static time_grid next_grid(const shop_root *root, const shop_frame *frame) {
    time_grid grid = root->node.grid;
    if (grid.shift > root->finest.shift && root->has_ended_a_stage && root->steps_made == 0) {
        grid = (time_grid){grid.shift - 1, (int)(frame->grid_end >> (grid.shift - 1)) + 1};
    }
    return grid;
}

/* Where many operations share a cell, long steps move them in crowds and never settle. */
static tuning_effort effort_on(time_grid grid, const shop_root *root, const shop *s) {
    if (grid.shift <= root->finest.shift) {
        return (tuning_effort){SHOP_FIRST_FINE_STEPS << root->fine_stages, SHOP_FIRST_FINE_STEP,
                               SHOP_LAST_FINE_STEP};
    }
    return root->finest.cells < s->count
               ? (tuning_effort){SHOP_COARSE_STEPS, SHOP_FIRST_FINE_STEP, SHOP_LAST_CROWDED_STEP}
               : (tuning_effort){SHOP_COARSE_STEPS, SHOP_FIRST_COARSE_STEP, SHOP_LAST_COARSE_STEP};
}

static tuning_effort rest_of(tuning_effort whole, int steps_made) {
    int made = (int)min64(steps_made, whole.steps - 1);
    double shrunk = pow(whole.last_step / whole.first_step, (double)made / whole.steps);
    return (tuning_effort){whole.steps - made, whole.first_step * shrunk, whole.last_step};
}

int64_t shop_root_narrow(shop_root *root, const shop_frame *frame, monitor *watch) {
    int64_t bound = plant_windows_bound(frame, shop_cutoff(frame, watch), watch);
    root->bound = max64(root->bound, bound);
    monitor_raise_bound(watch, bound);
    return bound;
}

int64_t shop_root_advance(shop_root *root, shop_evaluator *evaluator) {
    const shop_frame *frame = evaluator->frame;
    monitor *watch = evaluator->run->watch;

    int64_t cutoff = shop_cutoff(frame, watch);
    time_grid grid = next_grid(root, frame);
    refine_rates(root->node.rates, frame->shop->machines, root->node.grid, grid);
    root->node.grid = grid;
    int64_t bound = 0;
    if (root->bound < cutoff) {
        bound = shop_node_tighten(evaluator, &root->node,
                                  rest_of(effort_on(grid, root, frame->shop), root->steps_made),
                                  cutoff, root->narrows);
        if (bound == 0 && monitor_out_of_time(watch)) {
            root->steps_made += evaluator->tuner.steps_made;
            return 0;
        }
    }
    root->bound = max64(root->bound, bound);
    root->has_ended_a_stage = true;
    root->steps_made = 0;
    root->fine_stages += grid.shift <= root->finest.shift && root->fine_stages < SHOP_FINE_STAGES;
    monitor_raise_bound(watch, root->bound);
    return bound;
}

bool shop_root_is_tuned(const shop_root *root) {
    return root->fine_stages == SHOP_FINE_STAGES && root->node.grid.shift <= root->finest.shift;
}

bool shop_root_is_overdue(const shop_root *root, const shop_frame *frame) {
    return !root->has_ended_a_stage ||
           (root->fine_stages == 0 && root->finest.cells < frame->shop->count &&
            shop_is_single_machine(frame->shop));
}

int64_t shop_root_next_work(const shop_root *root, const shop_frame *frame) {
    time_grid grid = next_grid(root, frame);
    int64_t entries = 0;
    for (int op = 0; op < frame->shop->count; op++) {
        step_range steps = steps_of(frame, grid.shift, root->node.windows, op);
        entries += max64(steps.last - steps.first, 0) + 1;
    }
    return entries * effort_on(grid, root, frame->shop).steps;
}
