/* The state of a shop after the first jobs of an order, and how one more job changes it.
 *
 * A state has two parts. The loads say until when each component machine works, and follow from the
 * set of jobs alone. The label holds all that depends on their order as well. A search keeps one
 * row of loads for many labels, so each part also has functions of its own. */
#ifndef KITBOUND_MODEL_ASSEMBLY_STATE_H
#define KITBOUND_MODEL_ASSEMBLY_STATE_H

#include "model/assembly/problem.h"

typedef struct {
    int64_t cost;    /* above the ceiling, by the time missed, once a job has missed its deadline */
    int64_t free_at; /* when the assembly machine is free; a search may raise it to its next use */
} prefix_label;

typedef struct {
    prefix_label label;
    int64_t loads[PROBLEM_MAX_MACHINES];
} shop_state;

static inline prefix_label label_at_start(const problem *p) {
    return (prefix_label){0, p->busy_until[p->machines]};
}

static inline void loads_at_start(const problem *p, int64_t *loads) {
    for (int k = 0; k < p->machines; k++) {
        loads[k] = p->busy_until[k];
    }
}

static inline void state_at_start(const problem *p, shop_state *state) {
    state->label = label_at_start(p);
    loads_at_start(p, state->loads);
}

/* When the job's parts and components are there, if it comes next after these loads. */
static inline int64_t job_ready_at(const problem *p, int job, const int64_t *loads) {
    const int64_t *component = job_components(p, job);
    int64_t ready_at = p->parts_ready[job];
    int64_t least_work = problem_has(p, GREATEST_LOAD_NEEDS) ? 0 : 1;
    for (int k = 0; k < p->machines; k++) {
        ready_at = max64(ready_at, component[k] >= least_work ? loads[k] + component[k] : 0);
    }
    return ready_at;
}

/* When a machine with this load ends its last component, or 0 if it has made none. */
static inline int64_t load_ends_at(const problem *p, int machine, int64_t load) {
    return load > p->busy_until[machine] ? load : 0;
}

/* When all components within these loads are made. */
static inline int64_t loads_end_at(const problem *p, const int64_t *loads) {
    int64_t end = 0;
    for (int k = 0; k < p->machines; k++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.*): there is a load for each machine */
        end = max64(end, load_ends_at(p, k, loads[k]));
    }
    return end;
}

/* When the last job within these loads is ready, given their loads_end_at. If every job is
 * assembled, an earlier one has waited for any component that is not the last job's own, so the
 * last may as well wait for them all. */
static inline int64_t last_job_ready_at(const problem *p, int job, const int64_t *loads,
                                        int64_t loads_end) {
    if (problem_has(p, ALL_ASSEMBLED)) {
        return max64(loads_end, p->parts_ready[job]);
    }
    int64_t ready_at = p->parts_ready[job];
    for (int k = 0; k < p->machines; k++) {
        ready_at = max64(ready_at, job_visits(p, job, k) ? loads[k] : 0);
    }
    return ready_at;
}

/* The end of a job that is assembled, once the assembly machine is free and the job is ready. */
static inline int64_t assembly_end(const problem *p, int job, int64_t free_at, int64_t ready_at) {
    return max64(free_at + p->setup[job], ready_at) + p->assembly[job];
}

/* A job without an assembly ends as soon as it is ready. */
static inline int64_t job_end(const problem *p, int job, int64_t free_at, int64_t ready_at) {
    return p->skips_assembly[job] ? ready_at : assembly_end(p, job, free_at, ready_at);
}

/* When the job's assembly starts if it comes next, or when it ends if it has no assembly. */
static inline int64_t job_earliest_start(const problem *p, int job, const int64_t *loads,
                                         int64_t free_at) {
    return job_end(p, job, free_at, job_ready_at(p, job, loads)) - p->assembly[job];
}

/* The job's earliest start if it comes first of all. */
static inline int64_t job_release(const problem *p, int job) {
    return job_earliest_start(p, job, p->busy_until, label_at_start(p).free_at);
}

/* When a job with this start takes the assembly machine for its setup, which may be NEVER. */
static inline int64_t job_first_use(const problem *p, int job, int64_t start) {
    return p->skips_assembly[job] ? NEVER : start - p->setup[job];
}

/* When the assembly machine is free again, if it was free at `free_at` and the job has this end. */
static inline int64_t job_frees_at(const problem *p, int job, int64_t free_at, int64_t end) {
    return p->skips_assembly[job] ? free_at : end;
}

/* The latest end of a job that has a limit of its own, if the assembly machine must be free for
 * later jobs by the handover. */
static inline int64_t job_latest_end(const problem *p, int job, int64_t limit, int64_t handover) {
    return p->skips_assembly[job] ? limit : min64(limit, handover);
}

/* The cost of two disjoint sets of jobs. Once a deadline is missed only the time missed counts, so
 * local search works towards a schedule, and a bound at the ceiling proves that there is none. */
static inline int64_t costs_together(const problem *p, int64_t one, int64_t other) {
    if (max64(one, other) >= p->ceiling) {
        return max64(one, p->ceiling) - p->ceiling + max64(other, p->ceiling);
    }
    return p->cost == COST_GREATEST ? max64(one, other) : one + other;
}

/* What a job with this end adds to a label's cost, by way of costs_together. */
static inline int64_t job_label_cost(const problem *p, int job, int64_t end) {
    bool is_overrun = end > p->deadline[job] && p->deadline[job] != NEVER;
    return is_overrun ? p->ceiling + (end - p->deadline[job]) : job_cost(p, job, end);
}

/* Writes the loads after the job to `after`, which may be `before`, and returns job_ready_at. */
static inline int64_t loads_append(const problem *p, int job, const int64_t *before,
                                   int64_t *after) {
    const int64_t *component = job_components(p, job);
    int machines = p->machines;
    int64_t ready_at = problem_has(p, GREATEST_LOAD_NEEDS) ? -1 : job_ready_at(p, job, before);
    int64_t greatest = 0;
    for (int k = 0; k < machines; k++) {
        after[k] = before[k] + component[k];
        greatest = max64(greatest, after[k]);
    }
    return ready_at < 0 ? greatest : ready_at;
}

/* The label after one more job, which is ready at `ready_at`. The first branch is the second one
 * without the tests that cannot apply, for the sake of the hot loops. */
static inline prefix_label label_append(const problem *p, prefix_label before, int job,
                                        int64_t ready_at) {
    if (problem_has(p, ALL_ASSEMBLED | NO_DEADLINES | TARDINESS_SUM)) {
        int64_t end = assembly_end(p, job, before.free_at, ready_at);
        return (prefix_label){before.cost + weighted_tardiness(p, job, end), end};
    }
    int64_t end = job_end(p, job, before.free_at, ready_at);
    return (prefix_label){costs_together(p, before.cost, job_label_cost(p, job, end)),
                          job_frees_at(p, job, before.free_at, end)};
}

/* Returns the job's end. */
static inline int64_t state_append(const problem *p, shop_state *state, int job) {
    int64_t ready_at = loads_append(p, job, state->loads, state->loads);
    int64_t end = job_end(p, job, state->label.free_at, ready_at);
    state->label = label_append(p, state->label, job, ready_at);
    return end;
}

/* The cost of an order of all jobs. `ends`, unless NULL, gets the end of each position. */
static inline int64_t problem_evaluate(const problem *p, const int *sequence, int64_t *ends) {
    shop_state state;
    state_at_start(p, &state);
    for (int position = 0; position < p->jobs; position++) {
        int64_t end = state_append(p, &state, sequence[position]);
        if (ends != NULL) {
            ends[position] = end;
        }
    }
    return state.label.cost;
}

enum { LABEL_DOMINANCE_NEEDS = TARDINESS_SUM, NO_DELAY_ALLOWED = -1 };

/* The most that it can cost the open jobs if the assembly machine is free one unit later. Each of
 * them then ends at most one unit later, but no saving makes up for a missed deadline. */
static inline int64_t delay_rate_for(const problem *p, int64_t open_weight) {
    return problem_has(p, NO_DEADLINES) ? open_weight : NO_DELAY_ALLOWED;
}

/* Whether label `a` is as good as label `b` of the same jobs, whatever follows. */
static inline bool label_no_worse(prefix_label a, prefix_label b, int64_t delay_rate) {
    int64_t for_delay = max64(0, a.free_at - b.free_at) * delay_rate;
    return (a.cost + for_delay <= b.cost) & (for_delay >= 0);
}

/* A better label may still lead to the same total, so pruning by label_better does drop optimal
 * sequences, but never all. Of those that keep the precedences, take the one whose labels are least
 * by cost and then free_at, comparing the longest prefixes first. A better order of one of its
 * prefixes, sorted by the precedences, would worsen no longer prefix and so give a lesser one. */
static inline bool label_better(prefix_label a, prefix_label b, int64_t delay_rate) {
    return label_no_worse(a, b, delay_rate) && !label_no_worse(b, a, delay_rate);
}

#endif
