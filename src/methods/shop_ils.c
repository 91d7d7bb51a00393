/* The method ils for shops, which is the default just in time. Local search takes turns with the
 * price bound, and then with a serial tree search. Each turn depends on work done and not on the
 * clock, so a longer run only adds to a shorter one. */
#include "bnb/core/stealing.h"
#include "bnb/windows/tree.h"
#include "bounds/plant/pricing.h"
#include "bounds/shop/root.h"
#include "heuristics/shop/dispatching.h"
#include "heuristics/shop/ils.h"
#include "methods/ils.h"
#include "tuning/plant.h"
#include "tuning/shop.h"

#include <math.h>

enum { PATIENCE };

static const kb_parameter_info parameters[] = {
    [PATIENCE] = COUNT_PARAMETER("patience",
                                 "fruitless moves before it ends, times operations squared", 2000),
    END_OF_PARAMETERS,
};

typedef struct {
    shop_run *run;
    shop_frame frame;
    shop_evaluator evaluator;
    shop_root root;
    plant_pricing pricing; /* of a regular shop */
    shop_ils search;
    int64_t rise; /* how far the next cutoff is above the bound; 0 before the first */
    shop_evaluator *evaluators[1]; /* the tree's list of evaluators, for its one thread */
    window_tables windows;
    thread_team alone;
    work_pool pool;
} default_solve;

/* On a single machine with many jobs, better prices gain more than the tree search does. */
static bool has_search(const shop_run *run) {
    return run->shop->count <=
           (run->is_single_machine ? SHOP_ILS_JOBS_SEARCHED : SHOP_ILS_OPERATIONS_SEARCHED);
}

/* Searches the window tree below the cutoff. False if the tuner's work passes `most_work` first, or
 * a node lies too deep. */
static bool search_below(default_solve *self, int64_t cutoff, int64_t most_work) {
    monitor *watch = self->run->watch;
    self->windows.abandoned = INT64_MAX;
    watch->nodes++;
    pool_start(&self->pool, cutoff);
    while (pool_open_bound(&self->pool) < min64(cutoff, watch->value)) {
        if (self->evaluator.tuner.work > most_work || self->windows.abandoned < INT64_MAX ||
            monitor_should_stop(watch)) {
            return false;
        }
        pool_run(&self->pool, 1, 1);
    }
    return self->windows.abandoned == INT64_MAX;
}

static bool is_settled(default_solve *self) {
    self->run->is_infeasible = self->run->watch->lower_bound >= self->frame.ceiling;
    return self->run->is_infeasible || monitor_should_stop(self->run->watch);
}

/* Each pass proves its cutoff, and the next aims higher if this one was cheap. */
static void search_in_passes(default_solve *self, int64_t allowed) {
    monitor *watch = self->run->watch;
    const int64_t *spent = &self->evaluator.tuner.work;
    while (2 * *spent <= allowed && !is_settled(self)) {
        int64_t gap = shop_cutoff(&self->frame, watch) - watch->lower_bound;
        self->rise = min64(
            self->rise > 0 ? self->rise
                           : 1 + gap / (1 + self->frame.shop->count / SHOP_ILS_OPERATIONS_PER_RISE),
            gap);
        int64_t cutoff = watch->lower_bound + self->rise;
        int64_t before = *spent;
        /* After a stop, the run may have ignored a schedule. */
        if (!search_below(self, cutoff, allowed) || watch->stopped != STOP_NONE) {
            self->rise = 1 + self->rise / 2;
            return;
        }
        monitor_raise_bound(watch, min64(cutoff, watch->value));
        self->rise += *spent - before < allowed / 8 ? (self->rise + 1) / 2 : 0;
    }
}

static void raise_bound(default_solve *self) {
    shop_run *run = self->run;
    int64_t allowed = SHOP_ILS_FIRST_ENTRIES + SHOP_ILS_ENTRIES_PER_VISIT * run->work;
    const int64_t *spent = &self->evaluator.tuner.work;
    bool searches = has_search(run);
    int64_t nodes = NODES_BEFORE_PRICES + run->work / SHOP_ILS_VISITS_PER_NODE;
    if (plant_pricing_advance(&self->pricing, nodes, run->plan.times)) {
        dispatch_jobs(run, self->pricing.order);
        list_search_suggest(&self->search.lists, self->pricing.order);
    }
    if (!searches && shop_is_regular(run->shop)) {
        return;
    }
    int64_t before = *spent;
    while (
        !(searches ? self->root.fine_stages >= SHOP_ILS_STAGES : shop_root_is_tuned(&self->root)) &&
        !is_settled(self) &&
        (*spent + shop_root_next_work(&self->root, &self->frame) <= allowed ||
         shop_root_is_overdue(&self->root, &self->frame))) {
        shop_root_advance(&self->root, &self->evaluator);
    }
    if (*spent > before && !is_settled(self)) {
        int order[SHOP_MAX_OPERATIONS];
        order_by_prices(&self->evaluator, order);
        shop_ils_try(&self->search, order, (int64_t)SHOP_ILS_MOVES_FROM_PRICES * run->shop->count);
    }
    if (searches && self->root.fine_stages >= SHOP_ILS_STAGES) {
        search_in_passes(self, allowed);
    }
}

static bool prepare_search(default_solve *self, int cells) {
    arena *memory = &self->run->memory;
    self->windows = (window_tables){.frame = &self->frame,
                                    .most_cells = cells,
                                    .height = SHOP_ILS_DEPTH + 1,
                                    .evaluators = self->evaluators,
                                    .start = &self->root.node};
    self->evaluators[0] = &self->evaluator;
    self->alone = (thread_team){.size = 1};
    if (!window_tables_init(&self->windows, memory)) {
        return false;
    }
    search_space space = window_space(&self->windows);
    self->pool = (work_pool){.shape = *space.directions[0],
                             .height = space.height,
                             .nodes_between_polls = 1,
                             .team = &self->alone,
                             .watch = self->run->watch};
    void *walker = self->pool.shape.new_walker(space.tables, 0, NULL, memory);
    return !memory->failed && pool_init(&self->pool, &walker, memory);
}

static bool prepare(default_solve *self) {
    shop_run *run = self->run;
    if (run->memory.failed || !shop_frame_init(&self->frame, run->shop, &run->memory)) {
        return false;
    }
    int cells = shop_is_regular(run->shop) && !has_search(run) ? SHOP_FEWEST_CELLS
                                                               : shop_cells_wanted(&self->frame);
    return shop_evaluator_init(&self->evaluator, &self->frame, run, cells) &&
           shop_root_init(&self->root, &self->frame, cells, true, &run->memory) &&
           shop_ils_init(&self->search, run) && (!has_search(run) || prepare_search(self, cells));
}

static void take_turns(default_solve *self) {
    shop_run *run = self->run;
    if (isinf(run->watch->settings.time_limit)) {
        run->work_limit = run->work + SHOP_ILS_MOST_VISITS;
    }
    double patience = run->parameters[PATIENCE] * run->shop->count * run->shop->count;
    for (int64_t fruitless = 0; (double)fruitless < patience && !run_stopped(run);) {
        raise_bound(self);
        if (is_settled(self)) {
            return;
        }
        int64_t before = run->best_cost;
        fruitless += shop_ils_round(&self->search);
        fruitless = run->best_cost != before ? 0 : fruitless;
    }
}

static void run_default(shop_run *run) {
    run->ignores_offers_after_stop = true;
    if (run->shop->problem != NULL) {
        dispatch_by_rules(run);
    } else {
        shop_start_from_thesis(run, SHOP_ILS_START_VISITS);
    }
    default_solve self = {.run = run};
    if (!prepare(&self)) {
        return;
    }
    if (run->shop->problem != NULL) {
        arena budget = arena_unlimited();
        plant_pricing_init(&self.pricing, run->shop->problem, run->watch, &budget);
        shop_root_narrow(&self.root, &self.frame, run->watch);
    }
    if (!is_settled(&self)) {
        take_turns(&self);
    }
    run->memory.failed |= self.pricing.memory.failed;
    plant_pricing_free(&self.pricing);
}

const shop_method shop_ils_method = {parameters, run_default};
