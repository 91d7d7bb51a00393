#include "heuristics/deadlines/deadline_search.h"

#include "bounds/deadlines/feasibility_tests.h"
#include "heuristics/assembly/dispatch.h"
#include "heuristics/deadlines/moore.h"
#include "model/order.h"

#include <string.h>

bool deadline_search_init(deadline_search *self, incumbent *best, size_t memo_bytes,
                          arena *memory) {
    const problem *p = best->problem;
    *self = (deadline_search){.best = best};
    self->choices = ARENA_ARRAY(memory, uint8_t, p->jobs);
    return feasibility_init(&self->feasibility, p, best->watch, memo_bytes, memory) &&
           (p->cost != COST_LATE_JOBS ||
            on_time_node_init(&self->node, &self->feasibility, memory));
}

void deadline_search_report_nodes(deadline_search *self) {
    self->best->watch->nodes += self->feasibility.nodes - self->nodes_reported;
    self->nodes_reported = self->feasibility.nodes;
}

feasibility deadline_search_try_limits(deadline_search *self, int64_t nodes) {
    feasibility outcome = feasibility_run(&self->feasibility, nodes);
    if (outcome == FEASIBLE) {
        incumbent_offer(self->best, self->feasibility.sequence);
    }
    return outcome;
}

static void bound_greatest_cost(deadline_search *self) {
    monitor *watch = self->best->watch;
    int64_t most = min64(watch->value, self->feasibility.state.horizon);
    while (watch->lower_bound < most && !monitor_out_of_time(watch)) {
        int64_t cutoff = most - (most - watch->lower_bound) / 2;
        feasibility_set_cutoff(&self->feasibility, cutoff);
        if (partial_check(&self->feasibility.state)) {
            most = cutoff - 1;
        } else {
            monitor_raise_bound(watch, cutoff);
        }
    }
}

static on_time_verdict evaluate_root(deadline_search *self, int64_t cutoff) {
    memcpy(self->choices, self->node.rules.at_root, (size_t)self->best->problem->jobs);
    return on_time_evaluate(&self->node, self->choices, cutoff);
}

void deadline_search_report_bound(deadline_search *self, bool uses_moore) {
    const problem *p = self->best->problem;
    monitor *watch = self->best->watch;
    feasibility_set_limits(&self->feasibility, p->deadline);
    if (!partial_check(&self->feasibility.state)) {
        monitor_raise_bound(watch, p->ceiling);
    } else if (p->cost == COST_GREATEST) {
        bound_greatest_cost(self);
    } else if (p->cost == COST_LATE_JOBS &&
               evaluate_root(self, MAX_VALUE) != ON_TIME_SET_CANNOT_FIT) {
        monitor_raise_bound(watch, self->node.bound);
        monitor_raise_bound(watch, uses_moore ? moore_bound(&self->node.rules) : 0);
    }
}

static void offer_by_start(deadline_search *self, const int64_t *ends) {
    const problem *p = self->best->problem;
    for (int job = 0; job < p->jobs; job++) {
        self->feasibility.limits[job] = min64(ends[job], p->deadline[job]) - p->assembly[job];
    }
    order_by_key(self->feasibility.sequence, p->jobs, self->feasibility.limits);
    dispatch_offer(self->best, self->feasibility.sequence);
}

/* The prices take each machine by itself, so their on-time set is seldom quite feasible. With some
 * machine time in reserve it is. */
static void round_on_time_sets(deadline_search *self) {
    on_time_node *node = &self->node;
    const uint8_t *choices = node->rules.at_root;
    feasibility outcome = INFEASIBLE;
    for (int step = 0;
         step < DEADLINE_MARGINS && outcome != FEASIBLE && !monitor_should_stop(self->best->watch);
         step++) {
        double margin = ((1 << step) - 1) / 2.0;
        on_time_tuner_run(&node->tuner, choices, margin, self->best->watch, &node->prices);
        moore_offer(&node->rules, node->tuner.lateness, self->best);
        on_time_set_limits(node, choices, true);
        outcome = deadline_search_try_limits(self, 0);
    }
}

void deadline_search_construct(deadline_search *self) {
    const problem *p = self->best->problem;
    monitor *watch = self->best->watch;
    offer_by_start(self, p->due);
    offer_by_start(self, p->deadline);
    for (int k = 0; p->cost == COST_GREATEST && k < p->machines && !monitor_out_of_time(watch);
         k++) {
        memcpy(self->feasibility.sequence, &self->feasibility.state.johnson[(ptrdiff_t)k * p->jobs],
               (size_t)p->jobs * sizeof(int));
        dispatch_offer(self->best, self->feasibility.sequence);
    }
    if (p->cost == COST_LATE_JOBS) {
        moore_offer(&self->node.rules, NULL, self->best);
        round_on_time_sets(self);
    }
}

/* The limits must have been set to those that it takes to cost less than the cutoff. */
static feasibility try_cutoff(deadline_search *self, int64_t cutoff, int64_t nodes) {
    feasibility outcome = deadline_search_try_limits(self, nodes);
    if (outcome == INFEASIBLE) {
        monitor_raise_bound(self->best->watch, cutoff);
    }
    return outcome;
}

/* The bound is usually close, so the cutoffs rise from there in doubling steps. One that stays
 * undecided is passed over. */
static void narrow_greatest_cost(deadline_search *self, int64_t nodes) {
    monitor *watch = self->best->watch;
    int64_t tried = watch->lower_bound;
    for (int64_t step = 1; tried < monitor_target(watch) && !monitor_should_stop(watch);) {
        int64_t cutoff = tried + min64(step, (monitor_target(watch) - tried + 1) / 2);
        feasibility_set_cutoff(&self->feasibility, cutoff);
        tried = try_cutoff(self, cutoff, nodes) == FEASIBLE ? tried : cutoff;
        step = min64(2 * step, MAX_VALUE);
    }
}

static void dive_for_on_time_set(deadline_search *self, int64_t nodes) {
    on_time_node *node = &self->node;
    monitor *watch = self->best->watch;
    on_time_verdict verdict = evaluate_root(self, watch->value);
    while (verdict >= ON_TIME_SET_OPEN && !monitor_should_stop(watch)) {
        if (node->is_whole) {
            on_time_set_limits(node, self->choices, true);
            if (deadline_search_try_limits(self, nodes) == FEASIBLE ||
                verdict == ON_TIME_SET_COMPLETE) {
                return;
            }
        }
        bool strays = !node->is_whole && random_fraction(&self->random) < DEADLINE_CHANCE_TO_STRAY;
        self->choices[node->job] = (uint8_t)(node->likely ^ strays);
        verdict = on_time_evaluate(node, self->choices, watch->value);
    }
}

void deadline_search_improve(deadline_search *self, int64_t nodes) {
    const problem *p = self->best->problem;
    monitor *watch = self->best->watch;
    int64_t each = max64((int64_t)DEADLINE_DIVES_PER_TRY * p->jobs, nodes / DEADLINE_TRIES_PER_RUN);
    int64_t last = self->feasibility.nodes + 1 + nodes / (1 + p->jobs / DEADLINE_SLOW_JOBS);
    if (!monitor_has_schedule(watch) && !monitor_should_stop(watch)) {
        feasibility_set_limits(&self->feasibility, p->deadline);
        try_cutoff(self, p->ceiling, max64(each, nodes));
    }
    /* A dive takes time in the square of the jobs, and seldom meets the bound where parts are
     * awaited. On many jobs, local search then has its turn first. */
    bool is_affordable = p->jobs < DEADLINE_SLOW_JOBS || problem_has(p, PARTS_AT_HAND) ||
                         DEADLINE_DIVES_PER_TRY * nodes >= p->jobs;
    if (monitor_has_schedule(watch) && p->cost == COST_GREATEST && is_affordable &&
        each > self->longest_try) {
        self->longest_try = each;
        narrow_greatest_cost(self, each);
    }
    while (monitor_has_schedule(watch) && p->cost == COST_LATE_JOBS &&
           self->feasibility.nodes < last && !monitor_should_stop(watch)) {
        dive_for_on_time_set(self, p->jobs);
    }
    deadline_search_report_nodes(self);
}
