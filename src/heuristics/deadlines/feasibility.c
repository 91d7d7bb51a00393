#include "heuristics/deadlines/feasibility.h"

#include "base/random.h"
#include "bounds/deadlines/feasibility_tests.h"
#include "tuning/deadlines.h"

#include <math.h>

/* An attempt tends to find its answer at once or never, so the ways take turns. */
typedef enum { FEWER_FIRST, TIGHT_FRONT_FIRST, BACK_ONLY, FRONT_ONLY, WAY_COUNT } way;

bool feasibility_init(feasibility_search *self, const problem *p, monitor *watch, size_t memo_bytes,
                      arena *memory) {
    *self = (feasibility_search){.watch = watch};
    self->sequence = ARENA_ARRAY(memory, int, p->jobs);
    self->candidates = ARENA_ARRAY(memory, int, p->jobs);
    self->limits = ARENA_ARRAY(memory, int64_t, p->jobs);
    return partial_init(&self->state, p, memory) &&
           dead_ends_init(&self->known, p->jobs, memo_bytes, memory);
}

void feasibility_set_limits(feasibility_search *self, const int64_t *limits) {
    if (partial_reset(&self->state, limits)) {
        dead_ends_forget(&self->known);
        self->attempts = 0;
    }
}

void feasibility_set_cutoff(feasibility_search *self, int64_t cutoff) {
    const problem *p = self->state.problem;
    int64_t horizon = self->state.horizon;
    for (int job = 0; job < p->jobs; job++) {
        int64_t limit = p->due[job] < horizon ? min64(p->due[job] + cutoff - 1, horizon) : NEVER;
        self->limits[job] = min64(p->deadline[job], limit);
    }
    feasibility_set_limits(self, self->limits);
}

/* Ranks a job for one end: how far the assembly machine is then from waiting for components, less
 * the time that it loses. Attempts after the first round of ways add noise. */
static double promise_of(const feasibility_search *self, int job, order_end end) {
    const partial_sequence *state = &self->state;
    const problem *p = state->problem;
    int64_t busiest = 0;
    for (int k = 0; k < p->machines; k++) {
        int64_t time = job_components(p, job)[k];
        busiest =
            max64(busiest, end == AT_FRONT ? state->loads[k] + time : state->totals[k] - time);
    }
    double noise = 0;
    if (self->attempts >= WAY_COUNT) {
        random_stream random = {(uint64_t)self->attempts * PROBLEM_MAX_JOBS + (uint64_t)job};
        noise = random_fraction(&random) * (double)state->horizon / p->jobs / 2;
    }
    int64_t limit = partial_limit(state, job);
    if (end == AT_BACK) {
        int64_t handover = limit - job_span(p, job);
        double room = (double)(handover - busiest);
        return noise + fmin(room, (double)(limit - state->free_at - state->spans)) +
               DEADLINE_WEIGHT_OF_ROOM * room;
    }
    int64_t finish = job_end(p, job, state->free_at, state->ready_at[job]);
    double idle = (double)max64(finish - job_span(p, job) - state->free_at, 0);
    return noise + (double)(finish - busiest) - DEADLINE_WEIGHT_OF_IDLE * idle - (double)limit;
}

static order_end choose_end(feasibility_search *self, way chosen) {
    if (chosen == BACK_ONLY || chosen == FRONT_ONLY) {
        return chosen == BACK_ONLY ? AT_BACK : AT_FRONT;
    }
    int at_back = partial_candidates(&self->state, AT_BACK, self->candidates);
    int at_front = partial_candidates(&self->state, AT_FRONT, self->candidates);
    bool is_tight =
        chosen == TIGHT_FRONT_FIRST && at_back > 1 && 2 * at_front < self->state.open_count;
    return at_front < at_back || is_tight ? AT_FRONT : AT_BACK;
}

typedef struct {
    double promise;
    int job;
} ranked_job;

static bool comes_before(ranked_job one, ranked_job other) {
    return one.promise > other.promise || (one.promise == other.promise && one.job < other.job);
}

/* The best candidate after `last`, with a job of -1 if none is left. Keeping a list at each depth
 * instead would take memory in the square of the jobs. */
static ranked_job next_candidate(feasibility_search *self, order_end end, ranked_job last) {
    ranked_job next = {-INFINITY, -1};
    int count = partial_candidates(&self->state, end, self->candidates);
    for (const int *job = self->candidates; job < self->candidates + count; job++) {
        ranked_job each = {promise_of(self, *job, end), *job};
        next = comes_before(last, each) && comes_before(each, next) ? each : next;
    }
    return next;
}

/* A job without an assembly that keeps its limit in last place, where it delays nobody; or -1. */
static int harmless_last_job(const partial_sequence *state) {
    for (int i = state->open_count - 1; i >= 0 && !problem_has(state->problem, ALL_ASSEMBLED);
         i--) {
        int job = state->open[i];
        if (!job_visits(state->problem, job, state->problem->machines) &&
            partial_fits(state, job, AT_BACK)) {
            return job;
        }
    }
    return -1;
}

static bool must_pause(feasibility_search *self) {
    const problem *p = self->state.problem;
    self->steps_to_poll -= (int64_t)p->jobs * (p->machines + 2);
    if (self->steps_to_poll < 0) {
        self->steps_to_poll = DEADLINE_STEPS_BETWEEN_POLLS;
        self->last_node = monitor_out_of_time(self->watch) ? 0 : self->last_node;
    }
    return self->nodes >= self->last_node;
}

typedef enum { FOUND, PAUSED, FAILS, FAILS_AT_ANY_HANDOVER } verdict;

static verdict failure_until(const partial_sequence *state, int64_t handover) {
    return handover >= state->last_limit ? FAILS_AT_ANY_HANDOVER : FAILS;
}

static verdict refute(feasibility_search *self, refutation why) {
    dead_ends_add(&self->known, &self->state, why.handover);
    if (self->on_refutation != NULL) {
        self->on_refutation(self->context, &self->state, why);
    }
    return failure_until(&self->state, why.handover);
}

/* If the rest fail however late the last job starts, they fail without it, and so does every other
 * choice here. That finds the few jobs that are in conflict among many that are not. */
static verdict search(feasibility_search *self) {
    partial_sequence *state = &self->state;
    if (state->open_count == 0) {
        partial_write_order(state, self->sequence);
        return FOUND;
    }
    if (must_pause(self)) {
        return PAUSED;
    }
    self->nodes++;
    if (!partial_check(state)) {
        return failure_until(state, state->handover);
    }
    int64_t known = dead_ends_find(&self->known, state);
    if (known >= state->handover) {
        return failure_until(state, known);
    }
    int harmless = harmless_last_job(state);
    order_end end = harmless >= 0 ? AT_BACK : choose_end(self, (way)(self->attempts % WAY_COUNT));
    ranked_job next = {INFINITY, harmless};
    for (next = harmless >= 0 ? next : next_candidate(self, end, next); next.job >= 0;
         next = next_candidate(self, end, next)) {
        partial_place(state, next.job, end);
        verdict below = search(self);
        partial_undo(state);
        if (below == FOUND || below == PAUSED) {
            return below;
        }
        partial_check(state);
        if (below == FAILS_AT_ANY_HANDOVER && end == AT_BACK) {
            return refute(self, (refutation){end, next.job, state->last_limit});
        }
        if (harmless >= 0) {
            break;
        }
    }
    return refute(self, (refutation){end, harmless, state->handover});
}

feasibility feasibility_run(feasibility_search *self, int64_t nodes) {
    int64_t last_node = self->nodes + nodes;
    verdict found = PAUSED;
    do {
        int64_t dive =
            DEADLINE_DIVE_NODES_PER_JOB * self->state.open_count + DEADLINE_DIVE_SPARE_NODES;
        self->last_node =
            self->nodes + min64(dive * (1 + self->attempts / WAY_COUNT), max64(nodes, dive));
        found = search(self);
        self->attempts += found == PAUSED;
    } while (found == PAUSED && self->nodes < last_node && self->last_node > 0);
    if (found == PAUSED) {
        return UNRESOLVED;
    }
    return found == FOUND ? FEASIBLE : INFEASIBLE;
}

int feasibility_branches(feasibility_search *self, order_end *end, int *jobs) {
    *end = choose_end(self, FEWER_FIRST);
    int count = 0;
    for (ranked_job next = next_candidate(self, *end, (ranked_job){INFINITY, -1}); next.job >= 0;
         next = next_candidate(self, *end, next)) {
        jobs[count++] = next.job;
    }
    return count;
}
