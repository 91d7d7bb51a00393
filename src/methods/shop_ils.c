/* The default for just-in-time problems. Local search takes turns with the price bound, and then
 * with a serial tree search. Each turn depends on work done and not on the clock, so a longer
 * run only adds to a shorter one. */
#include "bounds/shop/root.h"
#include "heuristics/shop/ils.h"
#include "methods/ils.h"

#include <math.h>

enum { PATIENCE };

static const kb_parameter_info parameters[] = {
    [PATIENCE] = COUNT_PARAMETER("patience",
                                 "fruitless moves before it ends, times operations squared", 2000),
    END_OF_PARAMETERS,
};

enum {
    WORK_FOR_EACH_START = 4000000,
    WORK_WITHOUT_TIME_LIMIT = 200000000,
    ENTRIES_PER_WORK = 4, /* of a tuner, in the time of one operation that local search visits */
    FIRST_ENTRIES = 1 << 22,
    MOST_JOBS_SEARCHED = 40,
    MOST_OPERATIONS_SEARCHED = 200,
    STAGES_BEFORE_SEARCH = 3,
    OPERATIONS_PER_RISE = 12, /* the first cutoff divides the gap by so few of them */
    MOST_DEPTH = 48,
    MOVES_PER_OPERATION_FROM_PRICES = 20,
};

typedef struct {
    shop_run *run;
    shop_frame frame;
    shop_evaluator tools;
    shop_root root;
    shop_ils search;
    int64_t rise; /* of the next cutoff above the bound; 0 before the first */
    shop_node path[MOST_DEPTH + 1];
} default_solve;

/* On a long line, better prices gain more than this search does. */
static bool has_search(const shop_run *run) {
    return run->shop->count <=
           (run->is_single_machine ? MOST_JOBS_SEARCHED : MOST_OPERATIONS_SEARCHED);
}

/* False if it gave up, at that depth or once the tuner had visited so many entries. */
static bool search_below(default_solve *self, int depth, int64_t cutoff, int64_t most_work) {
    monitor *watch = self->run->watch;
    if (depth == MOST_DEPTH || self->tools.tuner.work > most_work || monitor_should_stop(watch)) {
        return false;
    }
    shop_node *node = &self->path[depth];
    window_split split =
        shop_node_evaluate(&self->tools, node, min64(cutoff, watch->value), depth == 0);
    watch->nodes++;
    for (int side = 0; side < 2 && split.op != NO_OPERATION; side++) {
        shop_node_copy(self->frame.shop, node + 1, node);
        take_side(&node[1].windows[split.op], split.time, split.prefers_later == (side == 0));
        if (!search_below(self, depth + 1, cutoff, most_work)) {
            return false;
        }
    }
    return true;
}

static bool is_settled(default_solve *self) {
    self->run->is_infeasible = self->run->watch->lower_bound >= self->frame.ceiling;
    return self->run->is_infeasible || monitor_should_stop(self->run->watch);
}

/* Each pass proves its cutoff, and the next aims higher if this one was cheap. */
static void search_in_passes(default_solve *self, int64_t allowed) {
    monitor *watch = self->run->watch;
    const int64_t *spent = &self->tools.tuner.work;
    while (2 * *spent <= allowed && !is_settled(self)) {
        int64_t gap = shop_cutoff(&self->frame, watch) - watch->lower_bound;
        self->rise =
            min64(self->rise > 0 ? self->rise
                                 : 1 + gap / (1 + self->frame.shop->count / OPERATIONS_PER_RISE),
                  gap);
        int64_t cutoff = watch->lower_bound + self->rise;
        int64_t before = *spent;
        shop_node_copy(self->frame.shop, self->path, &self->root.node);
        /* After a stop, the run may have ignored a schedule. */
        if (!search_below(self, 0, cutoff, allowed) || watch->stopped != STOP_NONE) {
            self->rise = 1 + self->rise / 2;
            return;
        }
        monitor_raise_bound(watch, min64(cutoff, watch->value));
        self->rise += *spent - before < allowed / 8 ? (self->rise + 1) / 2 : 0;
    }
}

static void raise_bound(default_solve *self) {
    shop_run *run = self->run;
    int64_t allowed = FIRST_ENTRIES + ENTRIES_PER_WORK * run->work;
    const int64_t *spent = &self->tools.tuner.work;
    bool searches = has_search(run);
    int64_t before = *spent;
    while (!(searches ? self->root.fine_stages >= STAGES_BEFORE_SEARCH
                      : shop_root_is_tuned(&self->root)) &&
           !is_settled(self) &&
           (*spent + shop_root_next_work(&self->root, &self->frame) <= allowed ||
            shop_root_is_overdue(&self->root, &self->frame))) {
        shop_root_advance(&self->root, &self->tools);
    }
    if (*spent > before && !is_settled(self)) {
        int order[SHOP_MAX_OPERATIONS];
        order_by_prices(&self->tools, order);
        shop_ils_try(&self->search, order,
                     (int64_t)MOVES_PER_OPERATION_FROM_PRICES * run->shop->count);
    }
    if (searches && self->root.fine_stages >= STAGES_BEFORE_SEARCH) {
        search_in_passes(self, allowed);
    }
}

static bool prepare(default_solve *self) {
    shop_run *run = self->run;
    const shop *s = run->shop;
    int cells = shop_cells_wanted(s);
    for (int depth = 0; depth <= MOST_DEPTH && has_search(run); depth++) {
        shop_node_init(&self->path[depth], s, cells, &run->memory);
    }
    return !run->memory.failed && shop_frame_init(&self->frame, s, &run->memory) &&
           evaluator_init(&self->tools, &self->frame, run, cells) &&
           shop_root_init(&self->root, &self->frame, cells, true, &run->memory) &&
           shop_ils_init(&self->search, run);
}

static void run_default(shop_run *run) {
    run->ignores_leftovers = true;
    shop_start_from_thesis(run, WORK_FOR_EACH_START);
    default_solve self = {.run = run};
    if (!prepare(&self)) {
        return;
    }
    if (isinf(run->watch->settings.time_limit)) {
        run->work_limit = run->work + WORK_WITHOUT_TIME_LIMIT;
    }
    double patience = run->parameters[PATIENCE] * run->shop->count * run->shop->count;
    for (int64_t fruitless = 0; (double)fruitless < patience && !run_stopped(run);) {
        raise_bound(&self);
        if (is_settled(&self)) {
            return;
        }
        int64_t before = run->best_cost;
        fruitless += shop_ils_round(&self.search);
        fruitless = run->best_cost != before ? 0 : fruitless;
    }
}

const shop_method shop_ils_method = {parameters, run_default};
