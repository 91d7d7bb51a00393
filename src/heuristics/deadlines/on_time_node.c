#include "heuristics/deadlines/on_time_node.h"

#include "bounds/deadlines/feasibility_tests.h"
#include "tuning/deadlines.h"

#include <math.h>

#define NEARLY_WHOLE 1e-6

bool on_time_node_init(on_time_node *self, feasibility_search *search, arena *memory) {
    const problem *p = search->state.problem;
    self->feasibility = search;
    self->extra = ARENA_ARRAY(memory, wide_int, p->jobs);
    return on_time_rules_init(&self->rules, p, memory) &&
           on_time_tuner_init(&self->tuner, &self->rules, memory);
}

void on_time_set_limits(on_time_node *self, const uint8_t *choices, bool follows_prices) {
    for (int job = 0; job < self->rules.problem->jobs; job++) {
        bool is_suggested = follows_prices && self->tuner.lateness[job] < NEARLY_WHOLE;
        bool is_on_time = choices[job] == UNDECIDED ? is_suggested : choices[job] == ON_TIME;
        self->feasibility->limits[job] = self->rules.limits[is_on_time ? ON_TIME : LATE][job];
    }
    feasibility_set_limits(self->feasibility, self->feasibility->limits);
}

static int64_t bound_with(const on_time_node *self, wide_int bound, int job, int choice) {
    wide_int extra = choice == LATE ? self->extra[job] : -self->extra[job];
    return on_time_bound_in_cost(bound + (extra > 0 ? extra : 0), self->prices.precision);
}

/* Branching prefers a job that is partly late, and else the one on time by the least margin. */
static double urgency_of(const on_time_node *self, int job) {
    double late = self->tuner.lateness[job];
    double part = fmin(late, 1 - late);
    if (part > NEARLY_WHOLE) {
        return (DEADLINE_LEAST_URGENCY + part) * (double)self->rules.problem->weight[job];
    }
    return -fabs((double)self->extra[job]) - (late > 0.5 ? 0x1p127 : 0);
}

on_time_verdict on_time_evaluate(on_time_node *self, uint8_t *choices, int64_t cutoff) {
    on_time_set_limits(self, choices, false);
    self->feasibility->nodes++;
    if (!partial_check(&self->feasibility->state)) {
        return ON_TIME_SET_CANNOT_FIT;
    }
    on_time_tuner_run(&self->tuner, choices, 0, self->feasibility->watch, &self->prices);
    wide_int bound = on_time_bound(&self->rules, choices, &self->prices, self->extra);
    self->bound = on_time_bound_in_cost(bound, self->prices.precision);
    if (self->bound >= cutoff) {
        return ON_TIME_SET_TOO_DEAR;
    }
    self->job = -1;
    double most = -INFINITY;
    for (int job = 0; job < self->rules.problem->jobs; job++) {
        int cheaper = self->extra[job] < 0 ? LATE : ON_TIME;
        if (choices[job] == UNDECIDED && bound_with(self, bound, job, !cheaper) >= cutoff) {
            choices[job] = (uint8_t)cheaper;
        } else if (choices[job] == UNDECIDED && urgency_of(self, job) > most) {
            most = urgency_of(self, job);
            self->job = job;
        }
    }
    self->is_whole = most <= 0;
    if (self->job < 0) {
        return ON_TIME_SET_COMPLETE;
    }
    self->likely = self->is_whole || self->tuner.lateness[self->job] > 0.5 ? LATE : ON_TIME;
    for (int choice = ON_TIME; choice <= LATE; choice++) {
        self->bounds[choice] = bound_with(self, bound, self->job, choice);
    }
    return ON_TIME_SET_OPEN;
}
