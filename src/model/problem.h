/* A two-stage assembly instance as the algorithms see it: whole numbers and one objective.
 *
 * Every objective is weighted tardiness here. An unweighted one has weights of 1, and a
 * completion-time one has due dates of 0. */
#ifndef KITBOUND_MODEL_PROBLEM_H
#define KITBOUND_MODEL_PROBLEM_H

#include "base/numbers.h"

enum { PROBLEM_MAX_JOBS = 5000, PROBLEM_MAX_MACHINES = 100 };

typedef struct {
    int jobs;           /* at least 1 */
    int machines;       /* component machines; may be 0 */
    int64_t *component; /* [job * machines + machine], setup included */
    int64_t *assembly;
    int64_t *setup; /* on the assembly machine; may run before the components arrive */
    int64_t *due;
    int64_t *weight;
} problem;

/* All values start at 0. False when memory runs out. */
bool problem_init(problem *p, int jobs, int machines);
void problem_free(problem *p);

/* Whether every time, and the total weight times the greatest possible lateness, stay within
 * MAX_VALUE. Every algorithm relies on it. */
bool problem_in_range(const problem *p);

/* A time by which every order of the jobs has ended. */
int64_t problem_horizon(const problem *p);
int64_t problem_total_weight(const problem *p);
bool problem_has_equal_weights(const problem *p);
bool problem_has_setups(const problem *p);

/* The cost of an order of all jobs. `ends`, unless NULL, gets the end of each position. */
int64_t problem_evaluate(const problem *p, const int *sequence, int64_t *ends);

static inline const int64_t *job_components(const problem *p, int job) {
    return p->component + (size_t)job * (size_t)p->machines;
}

/* How long the job holds the assembly machine. */
static inline int64_t job_span(const problem *p, int job) {
    return p->setup[job] + p->assembly[job];
}

static inline int64_t job_end(const problem *p, int job, int64_t free_at, int64_t ready_at) {
    return max64(free_at + p->setup[job], ready_at) + p->assembly[job];
}

static inline int64_t job_cost(const problem *p, int job, int64_t end) {
    return p->weight[job] * (end > p->due[job] ? end - p->due[job] : 0);
}

/* When the job's components are done if it follows `loads`. */
static inline int64_t job_ready_at(const problem *p, int job, const int64_t *loads) {
    const int64_t *component = job_components(p, job);
    int64_t ready_at = 0;
    for (int k = 0; k < p->machines; k++) {
        ready_at = max64(ready_at, loads[k] + component[k]);
    }
    return ready_at;
}

/* Writes the loads after the job to `after`, which may be `before`, and returns the greatest. */
static inline int64_t loads_add(const problem *p, int job, const int64_t *before, int64_t *after) {
    const int64_t *component = job_components(p, job);
    int machines = p->machines;
    int64_t ready_at = 0;
    for (int k = 0; k < machines; k++) {
        after[k] = before[k] + component[k];
        ready_at = max64(ready_at, after[k]);
    }
    return ready_at;
}

static inline int64_t longest_component(const problem *p, int job) {
    int64_t longest = 0;
    for (int k = 0; k < p->machines; k++) {
        longest = max64(longest, job_components(p, job)[k]);
    }
    return longest;
}

static inline int64_t longest_operation(const problem *p, int job) {
    return max64(longest_component(p, job), job_span(p, job));
}

static inline wide_int total_component_time(const problem *p, int job) {
    wide_int total = 0;
    for (int k = 0; k < p->machines; k++) {
        total += job_components(p, job)[k];
    }
    return total;
}

/* The earliest start of the job's assembly in an empty shop. */
static inline int64_t job_release(const problem *p, int job) {
    return max64(longest_component(p, job), p->setup[job]);
}

#endif
