#include "solve/runs.h"

#include "base/error.h"
#include "methods/free_orders.h"
#include "model/order.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    solve_session *session;
    double allowed_seconds;
    monitor watch;
    workspace space;
} single_run;

static bool must_yield(const monitor *watch, void *context) {
    const single_run *self = context;
    return monitor_is_interrupted(&self->session->tracker.watch) ||
           monitor_seconds(watch) >= self->allowed_seconds;
}

/* A run begins without a time limit and is interrupted instead, because an open-ended method would
 * spend all of a known limit even on the smallest instance. The run's monitor points at the run, so
 * the run must not be moved. Call run_end even after a failure. */
static bool run_begin(single_run *self, solve_session *session, double allowed_seconds) {
    *self = (single_run){session, allowed_seconds, .space = session->space};
    monitor_init(
        &self->watch,
        &(monitor_settings){.time_limit = (double)INFINITY, .report = must_yield, .context = self});
    self->space.watch = &self->watch;
    return !instance_has_problem(self->space.instance) || workspace_begin_schedules(&self->space);
}

static kb_stop stop_of(const single_run *self) {
    stop_reason reason = monitor_outcome(&self->watch);
    bool is_own_limit =
        reason == STOP_INTERRUPT && self->session->tracker.watch.stopped != STOP_INTERRUPT;
    return stop_shown(is_own_limit ? STOP_TIME_LIMIT : reason);
}

static void pass_schedule_on(const workspace *from, workspace *to) {
    if (from->best.sequence != NULL && from->best.cost < INT64_MAX) {
        incumbent_offer_with(&to->best, from->best.sequence, from->best.choices);
    }
    if (workspace_has_plan(from) && from->plan.cost < to->plan.cost) {
        plan_copy(shop_plant(&to->shop.reduced), &to->plan, &from->plan);
        monitor_lower_value(to->watch, from->watch->value);
    } else if (!instance_has_problem(from->instance) && from->watch->value < to->watch->value) {
        memcpy(to->starts, from->starts, sizeof to->starts);
        to->found = from->found;
        monitor_lower_value(to->watch, from->watch->value);
    }
}

/* False when memory runs out. */
static bool keep_order(const workspace *space, comparison_entry *entry) {
    int jobs = instance_size(space->instance);
    if (workspace_has_plan(space) || space->instance->kind == KIND_JOB_SHOP) {
        return true;
    }
    entry->order = entry->order != NULL ? entry->order : malloc((size_t)jobs * sizeof(int));
    if (entry->order != NULL && instance_has_problem(space->instance)) {
        memcpy(entry->order, space->best.sequence, (size_t)jobs * sizeof(int));
    } else if (entry->order != NULL) {
        order_by_key(entry->order, jobs, space->starts);
    }
    return entry->order != NULL;
}

/* If `code` says that the run went well, the entry gets its nodes, and its schedule if that is the
 * entry's best. */
static kb_code run_end(single_run *self, kb_code code, comparison_entry *entry, kb_error *error) {
    monitor *overall = &self->session->tracker.watch;
    int64_t cost = self->watch.value;
    if (code == KB_OK) {
        entry->shown.nodes += self->watch.nodes;
        pass_schedule_on(&self->space, &self->session->space);
        monitor_raise_bound(overall, self->watch.lower_bound);
    }
    if (code == KB_OK && cost < (entry->has_schedule ? entry->cost : overall->ceiling)) {
        entry->has_schedule = true;
        entry->cost = cost;
        code = keep_order(&self->space, entry) ? KB_OK : out_of_memory(error);
    }
    workspace_free_schedules(&self->space);
    return code;
}

kb_code run_order(solve_session *session, const int *order, comparison_entry *entry,
                  kb_error *error) {
    single_run run;
    bool has_room =
        run_begin(&run, session, (double)INFINITY) && workspace_offer_order(&run.space, order);
    entry->shown.seed = -1;
    entry->shown.seconds = monitor_seconds(&run.watch);
    return run_end(&run, has_room ? KB_OK : out_of_memory(error), entry, error);
}

/* Under equal time, a heuristic that ends early without a proof starts again with another seed. */
kb_code run_contender(solve_session *session, const contender *who, int64_t seed,
                      double allowed_seconds, comparison_entry *entry, kb_error *error) {
    kb_options options = who->options;
    bool fills_time = option_given(&options, OPTION_EQUAL_TIME);
    bool is_exact = method_is_exact(who->chosen);
    bool starts_again = fills_time && !is_exact && !method_is_constructive(who->chosen);
    double began_at = monotonic_seconds();
    random_stream later_seeds = {(uint64_t)seed};
    entry->shown.seed = seed;
    for (bool is_first = true;; is_first = false) {
        single_run run;
        option_override(&options, OPTION_SEED,
                        is_first ? seed : (int64_t)(random_bits(&later_seeds) >> 1U));
        bool has_room = run_begin(&run, session, allowed_seconds - entry->shown.seconds);
        run.watch.settings.time_limit = fills_time ? run.allowed_seconds : (double)INFINITY;
        run.watch.settings.node_limit = is_exact ? option_number(&options, OPTION_NODE_LIMIT) : 0;
        kb_code code = has_room ? session_run(session, who->chosen, &options, &run.space, error)
                                : out_of_memory(error);
        kb_stop stop = stop_of(&run);
        entry->shown.stopped_by =
            is_first || stop == KB_STOP_INTERRUPT ? stop : entry->shown.stopped_by;
        code = run_end(&run, code, entry, error);
        entry->shown.seconds = monotonic_seconds() - began_at;
        if (code != KB_OK || !starts_again || monitor_outcome(&run.watch) != STOP_NONE ||
            entry->shown.seconds >= allowed_seconds) {
            return code;
        }
    }
}
