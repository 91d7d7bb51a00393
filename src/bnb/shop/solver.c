#include "bnb/shop/solver.h"

#include "checker/checker.h"
#include "model/job_set.h"

#include <math.h>

enum { FIRST_BUDGET = 256, CELLS_OF_PADDING = 8 };

shop_settings shop_exact_settings(void) {
    return (shop_settings){.improves = true, .sweeps = true, .first_budget = FIRST_BUDGET};
}

int shop_most_searched(const shop_settings *settings, const shop *s) {
    if (settings->certifies) {
        return shop_is_single_machine(s) ? CHECK_MOST_JOBS : 0;
    }
    return JOB_SET_CAPACITY;
}

static void pass_news_on(shop_solver *self) {
    int64_t value = self->watch.value;
    if (value < self->frame.ceiling) {
        monitor_lower_value(self->whole, value);
    }
    monitor_raise_bound(self->whole, min64(min64(self->watch.lower_bound, self->windows.abandoned),
                                           self->frame.ceiling - 1));
    self->whole->nodes = self->watch.nodes;
    self->whole->is_contradicted |= self->watch.is_contradicted;
}

static bool relay(const monitor *watch, void *context) {
    (void)watch;
    shop_solver *self = context;
    pass_news_on(self);
    return monitor_out_of_time(self->whole);
}

/* Prices may take half of the budget. */
static int cells_within_budget(const shop_solver *self, const shop *s) {
    size_t for_thread = shop_prices_bytes_per_cell(s) + shop_tuner_bytes_per_cell(s) +
                        (self->searches ? window_walker_bytes(s, 1) : 0);
    size_t each = for_thread * (size_t)(self->searches ? self->team.size : 1) +
                  (self->sweeps ? single_machine_tables_bytes_per_cell(s) : 0);
    int64_t cells = (int64_t)(self->budget.bytes_left / 2 / each) - CELLS_OF_PADDING;
    return (int)min64(max64(cells, SHOP_FEWEST_CELLS), shop_cells_wanted(s));
}

/* The budget is not for threads to share, so each worker borrows all of it while it is set up. */
static bool add_worker(shop_solver *self, int thread, uint64_t seed) {
    shop_worker *added = self->workers[thread] = ARENA_ARRAY(&self->budget, shop_worker, 1);
    if (added == NULL) {
        return false;
    }
    size_t bytes = self->budget.bytes_left;
    bool is_ready =
        run_open(&added->run, self->frame.shop, seed, &self->watch, arena_with_budget(bytes)) &&
        ((thread > 0 && !self->searches) ||
         evaluator_init(&added->evaluator, &self->frame, &added->run, self->windows.most_cells));
    self->budget.over_budget |= added->run.memory.over_budget;
    arena_charge(&self->budget, bytes - added->run.memory.bytes_left);
    added->run.memory.bytes_left = SIZE_MAX;
    self->windows.evaluators[thread] = &added->evaluator;
    return is_ready;
}

static bool prepare_search(shop_solver *self) {
    const shop *s = self->frame.shop;
    int cells = self->windows.most_cells;
    if (!shop_node_init(&self->windows.root, s, cells, &self->budget) ||
        (self->sweeps && !single_machine_tables_init(&self->line, s, cells, &self->budget))) {
        return false;
    }
    self->sweeps = self->line.count > 0;
    self->terms.tables = &self->line;
    search_space space = {.directions = {&window_tree},
                          .layers = {self->sweeps ? &single_machine_sweep : NULL},
                          .terms = {&self->terms},
                          .tables = &(window_tables *){&self->windows},
                          .height = TREE_MAX_HEIGHT,
                          .items = self->line.count,
                          .steps_per_node = self->sweeps ? s->count * s->count : 1 << 20};
    return passes_init(&self->passes, &space, self->settings->first_budget, &self->team,
                       &self->budget) &&
           sweep_init(&self->beam, space.items, space.steps_per_node, &self->team, &self->budget);
}

static bool init_for(int threads, shop_solver *self, const shop_settings *settings, const shop *s,
                     monitor *whole) {
    cgroup_limits limits = cgroup_read_limits("");
    *self = (shop_solver){
        .settings = settings,
        .whole = whole,
        .budget = arena_with_budget(memory_budget(settings->memory_limit, limits.bytes, 1)),
        .searches = s->count <= shop_most_searched(settings, s)};
    self->sweeps = self->searches && settings->sweeps && shop_is_single_machine(s);
    monitor_init(&self->watch, &(monitor_settings){INFINITY, 0, relay, self, 0});
    arena *budget = &self->budget;
    if (!shop_frame_init(&self->frame, s, budget) ||
        !team_init(&self->team, threads, limits.processors, &self->watch, budget)) {
        return false;
    }
    /* A bound from elsewhere may rest on what the checker does not know. */
    self->watch.lower_bound = whole->lower_bound = settings->certifies ? 0 : whole->lower_bound;
    self->windows =
        (window_tables){.frame = &self->frame,
                        .most_cells = cells_within_budget(self, s),
                        .evaluators = ARENA_ARRAY(budget, shop_evaluator *, self->team.size),
                        .start = &self->root.node,
                        .abandoned = INT64_MAX};
    self->workers = ARENA_ARRAY(budget, shop_worker *, self->team.size);
    random_stream seeds = {settings->seed};
    bool is_ready = !budget->failed;
    for (int thread = 0; thread < self->team.size && is_ready; thread++) {
        is_ready = add_worker(self, thread, random_bits(&seeds));
    }

    return is_ready &&
           shop_root_init(&self->root, &self->frame, self->windows.most_cells, !settings->certifies,
                          budget) &&
           (!self->searches || prepare_search(self));
}

bool shop_solver_init(shop_solver *self, const shop_settings *settings, const shop *s,
                      monitor *whole) {
    for (int threads = settings->threads; !init_for(threads, self, settings, s, whole);) {
        threads = self->team.size / 2;
        if (!self->budget.over_budget || threads == 0) {
            return false;
        }
        shop_solver_free(self);
    }
    return true;
}

bool shop_solver_lacks_memory(const shop_solver *self) {
    const shop_frame *frame = &self->frame;
    return self->root.finest.shift >
               time_grid_for(frame->horizon, shop_cells_wanted(frame->shop)).shift ||
           (self->searches && self->passes.leader->has_outgrown_sweeps);
}

void shop_solver_free(shop_solver *self) {
    for (int thread = 0;
         self->workers != NULL && thread < self->team.size && self->workers[thread] != NULL;
         thread++) {
        arena_free(&self->workers[thread]->run.memory);
    }
    passes_free(&self->passes);
    team_free(&self->team);
    arena_free(&self->budget);
}

void shop_solver_gather(shop_solver *self) {
    for (int thread = 1; thread < self->team.size; thread++) {
        run_adopt(&self->workers[0]->run, &self->workers[thread]->run);
    }
    for (int thread = 1; thread < self->team.size; thread++) {
        run_adopt(&self->workers[thread]->run, &self->workers[0]->run);
    }
    /* To be near the ceiling settles nothing. */
    self->watch.settings.gap = self->workers[0]->run.has_schedule ? self->whole->settings.gap : 0;
    pass_news_on(self);
}

shop_prices *shop_solver_root_prices(shop_solver *self) {
    shop_prices *prices = &self->workers[0]->evaluator.prices;
    shop_prices_set(prices, self->root.node.grid, self->root.node.rates);
    return prices;
}

void shop_solver_use_prices(shop_solver *self) {
    if (!self->searches) {
        return;
    }
    self->passes.rises = true;
    self->passes.root_bounds[0] = self->root.bound;
    if (self->sweeps) {
        single_machine_tables_set(&self->line, shop_solver_root_prices(self),
                                  self->root.node.windows);
        self->passes.leader->may_sweep = true;
    }
}
