/* The solver as the driver sees it: its set-up, its start and its report. */
#include "bnb/shop/solver.h"

#include "bnb/shop/all_sets.h"
#include "checker/checker.h"
#include "companion/shop/methods.h"
#include "heuristics/shop/dispatching.h"
#include "model/job_set.h"
#include "tuning/shop.h"

#include <math.h>

enum { CELLS_OF_PADDING = 8 };

bnb_settings shop_exact_settings(void) {
    return (bnb_settings){.improves = true,
                          .sweeps = true,
                          .first_budget = SHOP_FIRST_BUDGET,
                          .resort_delay = SHOP_RESORT_DELAY,
                          .window_tree_height = TREE_MAX_HEIGHT};
}

/* Prices may take half of the budget. */
static int cells_within_budget(const shop_solver *self) {
    const shop *s = self->shop;
    bool searches = self->base.searches;
    if (shop_is_regular(s) && !searches) {
        return SHOP_FEWEST_CELLS;
    }
    size_t for_thread = shop_prices_bytes_per_cell(s) + shop_tuner_bytes_per_cell(s) +
                        (searches ? window_walker_bytes(s, 1) : 0);
    size_t each = for_thread * (size_t)(searches ? self->base.team.size : 1) +
                  (self->sweeps ? single_machine_tables_bytes_per_cell(s) : 0);
    int64_t cells = (int64_t)(self->base.budget.bytes_left / 2 / each) - CELLS_OF_PADDING;
    return (int)min64(max64(cells, SHOP_FEWEST_CELLS), shop_cells_wanted(&self->frame));
}

/* An arena is not thread-safe, so each thread gets its own, and the budget is charged what the
 * set-up took from it. */
static bool add_thread(shop_solver *self, int thread, uint64_t seed) {
    arena *budget = &self->base.budget;
    shop_thread *added = self->threads[thread] = ARENA_ARRAY(budget, shop_thread, 1);
    if (added == NULL) {
        return false;
    }
    size_t bytes = budget->bytes_left;
    bool is_ready =
        run_open(&added->run, self->shop, seed, &self->watch, arena_with_budget(bytes)) &&
        ((thread > 0 && !self->base.searches) ||
         shop_evaluator_init(&added->evaluator, &self->frame, &added->run,
                             self->windows.most_cells));
    budget->over_budget |= added->run.memory.over_budget;
    arena_charge(budget, bytes - added->run.memory.bytes_left);
    added->run.memory.bytes_left = SIZE_MAX;
    self->windows.evaluators[thread] = &added->evaluator;
    return is_ready;
}

static bool add_search(shop_solver *self) {
    const shop *s = self->shop;
    arena *budget = &self->base.budget;
    int cells = self->windows.most_cells;
    if (!window_tables_init(&self->windows, budget) ||
        (self->sweeps && !single_machine_tables_init(&self->machine, s, cells, budget))) {
        return false;
    }
    self->base.proves_by_search = self->sweeps = self->machine.count > 0;
    self->terms.tables = &self->machine;
    search_space space = window_space(&self->windows);
    if (self->sweeps) {
        space.layers[0] = &single_machine_sweep;
        space.terms[0] = &self->terms;
        space.items = self->machine.count;
        space.steps_per_node = s->count * s->count;
    } else if (s->problem == NULL) {
        shop_all_sets_join(&self->windows, &space);
    }
    return driver_add_search(&self->base, &space);
}

/* Without a time limit, a regular shop that is too large for a sure proof gets a fixed effort,
 * unless a checkpoint, a gap or a node limit shows that a long run is wanted. */
static int64_t last_effort(const shop_solver *self) {
    const driver *base = &self->base;
    const monitor_settings *limits = &base->whole->settings;
    int count = self->shop->count;
    bool is_regular = shop_is_regular(self->shop);
    bool goes_on = !is_regular || count <= SHOP_ALWAYS_PROVEN || limits->gap > 0 ||
                   limits->node_limit > 0 || base->settings->checkpoints != NULL;
    if (isfinite(limits->time_limit) || (base->searches && goes_on)) {
        return INT64_MAX;
    }
    return is_regular
               ? min64(SHOP_LAST_REGULAR_EFFORT, SHOP_LEAST_REGULAR_EFFORT + count * count / 16)
               : min64(SHOP_LAST_EFFORT, count);
}

static bool add_plant_prices(shop_solver *self) {
    if (self->plan != NULL) {
        plant_pricing_init(&self->pricing, self->shop->problem, &self->watch, &self->base.budget);
    }
    return !self->pricing.memory.failed;
}

static bool set_up(driver *base) {
    shop_solver *self = shop_solver_of(base);
    const bnb_settings *settings = base->settings;
    arena *budget = &base->budget;

    base->efforts = (effort_plan){SHOP_PARALLEL_FROM, SHOP_PLACED_FROM, SHOP_CERTIFIES_FROM,
                                  SHOP_MOST_EFFORT, last_effort(self)};
    base->kind = (checkpoint_kind){settings->certifies, 1};
    self->sweeps = base->searches && settings->sweeps && shop_is_single_machine(self->shop);
    if (!shop_frame_init(&self->frame, self->shop, budget)) {
        return false;
    }
    self->windows =
        (window_tables){.frame = &self->frame,
                        .most_cells = cells_within_budget(self),
                        .height = settings->window_tree_height,
                        .evaluators = ARENA_ARRAY(budget, shop_evaluator *, base->team.size),
                        .start = &self->root.node,
                        .abandoned = INT64_MAX};
    self->threads = ARENA_ARRAY(budget, shop_thread *, base->team.size);
    self->stretches = ARENA_ARRAY(budget, list_search *, base->team.size);
    self->last_value = MONITOR_NO_VALUE;
    random_stream seeds = {settings->seed};
    bool is_ready = !budget->failed;
    for (int thread = 0; thread < base->team.size && is_ready; thread++) {
        is_ready = add_thread(self, thread, random_bits(&seeds));
    }
    return is_ready &&
           shop_root_init(&self->root, &self->frame, self->windows.most_cells, !settings->certifies,
                          budget) &&
           (!base->searches || add_search(self)) && add_plant_prices(self);
}

static void release(driver *base) {
    shop_solver *self = shop_solver_of(base);
    for (int thread = 0;
         self->threads != NULL && thread < base->team.size && self->threads[thread] != NULL;
         thread++) {
        arena_free(&self->threads[thread]->run.memory);
    }
    self->threads = NULL;
    plant_pricing_free(&self->pricing);
    self->pricing = (plant_pricing){0};
}

static bool start(driver *base) {
    shop_solver *self = shop_solver_of(base);
    shop_thread *first = self->threads[0];
    if (self->plan != NULL) {
        run_offer_plan(&first->run, self->plan);
    } else if (self->found->status == SHOP_SCHEDULED) {
        run_offer(&first->run, self->starts);
    }
    if (self->plan != NULL) {
        dispatch_by_rules(&first->run);
    } else if (base->settings->improves) {
        shop_start_from_thesis(&first->run, SHOP_START_VISITS);
    } else {
        timing_settle(&first->evaluator.orders, INT64_MAX);
    }
    monitor_lower_value(&self->watch, self->frame.ceiling);
    shop_solver_gather(base);
    if (first->run.memory.failed || (base->settings->certifies && !shop_proof_start(self))) {
        return false;
    }
    if (self->plan != NULL) {
        shop_proof_by_windows(self, shop_root_narrow(&self->root, &self->frame, &self->watch));
    }
    if (self->plan != NULL && base->searches) {
        shop_solver_use_prices(self);
    }
    return true;
}

static void resume(driver *base) {
    shop_solver *self = shop_solver_of(base);
    if (self->pricing.prices.grid.cells > 0) {
        shop_proof_by_plant_prices(self);
    }
    if (base->settings->certifies && !shop_is_regular(self->shop)) {
        int64_t bound = shop_prices_bound(shop_solver_root_prices(self), self->root.node.windows);
        shop_proof_by_prices(self, min64(bound, self->watch.value));
    }
}

static bool report(driver *base, bnb_report *outcome) {
    shop_solver *self = shop_solver_of(base);
    bool uses_root = base->searches || !shop_is_regular(self->shop);
    time_grid wanted = time_grid_for(self->frame.grid_end, shop_cells_wanted(&self->frame));
    outcome->lacks_memory |=
        self->pricing.lacks_memory || (uses_root && self->root.finest.shift > wanted.shift);
    if (base->searches) {
        statistic_add(&outcome->statistics, "nodes-search", base->passes.leader->nodes);
        statistic_add(&outcome->statistics, "nodes-beam", base->beam.nodes);
        statistic_add(&outcome->statistics, "passes", base->passes.leader->passes);
    }
    shop_run *run = &self->threads[0]->run;
    run->is_infeasible =
        min64(self->watch.lower_bound, self->windows.abandoned) >= self->frame.ceiling;
    run->watch = base->whole;
    if (self->plan != NULL) {
        plan_copy(shop_plant(self->shop), self->plan, &run->plan);
    }
    *self->found = run_close(run, self->starts);
    return self->found->status != SHOP_OUT_OF_MEMORY && !self->pricing.memory.failed;
}

/* A certificate holds a search only on a single machine. */
static int most_searched(const bnb_settings *settings, const shop *s) {
    if (settings->certifies) {
        return shop_is_single_machine(s) ? CHECK_MOST_JOBS : 0;
    }
    return shop_is_regular(s) ? SHOP_REGULAR_SEARCHED : JOB_SET_CAPACITY;
}

driver *shop_solver_prepare(shop_solver *self, const bnb_settings *settings, const shop *s,
                            monitor *watch) {
    static const solver_calls calls = {.set_up = set_up,
                                       .start = start,
                                       .improve = shop_solver_improve,
                                       .transfer_schedule = shop_solver_transfer_schedule,
                                       .transfer = shop_solver_transfer,
                                       .report = report,
                                       .on_ranks = &shop_on_ranks,
                                       .release = release,
                                       .resume = resume,
                                       .tune = shop_solver_tune,
                                       .prepare_pass = shop_solver_prepare_pass,
                                       .settle = shop_solver_gather};
    int most = most_searched(settings, s);
    *self = (shop_solver){.base = {.calls = &calls,
                                   .settings = settings,
                                   .whole = watch,
                                   .watch = &self->watch,
                                   .most_jobs = most,
                                   .searches = s->count <= most},
                          .shop = s};
    monitor_init(&self->watch, &(monitor_settings){.time_limit = watch->settings.time_limit,
                                                   .report = shop_solver_pass_news_on,
                                                   .context = self});
    self->watch.started_at = watch->started_at;
    return &self->base;
}

static bnb_status solve(const bnb_settings *settings, const shop *s, monitor *watch,
                        int64_t *starts, plant_plan *plan, shop_outcome *found,
                        bnb_report *outcome) {
    if (!shop_needs_a_run(s, watch, found)) {
        *outcome = (bnb_report){.threads = 1, .most_jobs = most_searched(settings, s)};
        return BNB_DONE;
    }
    shop_solver self;
    driver *base = shop_solver_prepare(&self, settings, s, watch);
    self.starts = starts;
    self.plan = plan;
    self.found = found;
    return driver_solve(base, outcome);
}

bnb_status shop_exact_solve(const bnb_settings *settings, const shop *s, monitor *watch,
                            int64_t *starts, shop_outcome *found, bnb_report *outcome) {
    return solve(settings, s, watch, starts, NULL, found, outcome);
}

bnb_status plant_exact_solve(const bnb_settings *settings, const shop *s, monitor *watch,
                             plant_plan *plan, shop_outcome *found, bnb_report *outcome) {
    int64_t starts[SHOP_MAX_OPERATIONS];
    *found = (shop_outcome){SHOP_UNTRIED, NO_OPERATION, 0};
    return solve(settings, s, watch, starts, plan, found, outcome);
}
