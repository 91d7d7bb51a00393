/* A two-stage assembly instance as the algorithms see it: whole numbers and one objective.
 *
 * An unweighted objective has weights of 1, and one about completion times has due dates of 0. */
#ifndef KITBOUND_MODEL_ASSEMBLY_PROBLEM_H
#define KITBOUND_MODEL_ASSEMBLY_PROBLEM_H

#include "base/numbers.h"

enum { PROBLEM_MAX_JOBS = 5000, PROBLEM_MAX_MACHINES = 100 };

/* The deadline or due date of a job that has none. */
#define NEVER (MAX_VALUE + 1)

typedef enum {
    COST_TARDINESS, /* the sum of weight times tardiness */
    COST_LATE_JOBS, /* the weight of the late jobs */
    COST_GREATEST,  /* the greatest tardiness; weights are 1 */
} cost_kind;

/* A problem with none of these is plain. Each bound, rule and method says which it allows. */
typedef enum {
    FEATURE_PARTS = 1,
    FEATURE_DEADLINES = 2,
    FEATURE_NO_ASSEMBLY = 4,
    FEATURE_BUSY = 8,
    FEATURE_OTHER_COST = 16, /* than COST_TARDINESS */
    FLOOR_FEATURES = FEATURE_OTHER_COST - 1,
    ALL_FEATURES = FLOOR_FEATURES | FEATURE_OTHER_COST,
} feature;

typedef struct {
    int jobs;           /* at least 1 */
    int machines;       /* component machines; may be 0 */
    int64_t *component; /* [job * machines + machine], setup included */
    int64_t *assembly;  /* the first of problem_value_count values, which hold all these arrays */
    int64_t *setup;     /* on the assembly machine; may run before the components arrive */
    int64_t *due;
    int64_t *weight;
    int64_t *parts_ready;
    int64_t *deadline;
    int64_t *skips_assembly; /* 1 or 0. Such a job has an assembly and a setup of 0. */
    int64_t *busy_until;     /* by machine, with assembly last */
    cost_kind cost;
    int64_t cost_offset; /* the objective's value is the cost plus this */
    /* These two come from problem_survey. */
    unsigned features;
    int64_t ceiling; /* above every cost; INT64_MAX without deadlines */
} problem;

/* A plain problem whose values are all 0. False when memory runs out. */
bool problem_init(problem *p, int jobs, int machines);
void problem_free(problem *p);
size_t problem_value_count(const problem *p);

/* Call this whenever values have changed that may make it other than plain. */
void problem_survey(problem *p);

/* Whether every time, and the total weight times the greatest possible lateness, stay within
 * MAX_VALUE. Every algorithm relies on it. */
bool problem_in_range(const problem *p);

/* A time by which every order of the jobs has ended. */
int64_t problem_horizon(const problem *p);
int64_t problem_total_weight(const problem *p);
bool problem_has_equal_weights(const problem *p);
bool problem_has_setups(const problem *p);

/* The cost of an order of all jobs, as progress_cost has it. `ends`, unless NULL, gets the end of
 * each position. */
int64_t problem_evaluate(const problem *p, const int *sequence, int64_t *ends);

static inline bool problem_is_plain(const problem *p) {
    return p->features == 0;
}

static inline bool problem_has(const problem *p, unsigned features) {
    return (p->features & features) != 0;
}

static inline const int64_t *job_components(const problem *p, int job) {
    return p->component + (size_t)job * (size_t)p->machines;
}

/* How long the job holds the assembly machine. */
static inline int64_t job_span(const problem *p, int job) {
    return p->setup[job] + p->assembly[job];
}

/* The assembly machine comes after the component machines. */
static inline int64_t job_time_on(const problem *p, int job, int machine) {
    return machine == p->machines ? job_span(p, job) : job_components(p, job)[machine];
}

/* For a job that is assembled. */
static inline int64_t job_end(const problem *p, int job, int64_t free_at, int64_t ready_at) {
    return max64(free_at + p->setup[job], ready_at) + p->assembly[job];
}

/* For any job. */
static inline int64_t job_finish(const problem *p, int job, int64_t free_at, int64_t ready_at) {
    return p->skips_assembly[job] ? ready_at : job_end(p, job, free_at, ready_at);
}

/* Unless the cost is COST_LATE_JOBS. */
static inline int64_t job_cost(const problem *p, int job, int64_t end) {
    return p->weight[job] * (end > p->due[job] ? end - p->due[job] : 0);
}

/* When the job's parts and components are there if it follows `loads`. In a plain problem all
 * machines may count, since the assembly machine has waited for them already. */
static inline int64_t job_ready_at(const problem *p, int job, const int64_t *loads) {
    const int64_t *component = job_components(p, job);
    int64_t ready_at = p->parts_ready[job];
    int64_t least_work = problem_is_plain(p) ? 0 : 1;
    for (int k = 0; k < p->machines; k++) {
        ready_at = max64(ready_at, component[k] >= least_work ? loads[k] + component[k] : 0);
    }
    return ready_at;
}

/* Writes the loads after the job to `after`, which may be `before`, and returns job_ready_at. */
static inline int64_t loads_add(const problem *p, int job, const int64_t *before, int64_t *after) {
    const int64_t *component = job_components(p, job);
    int machines = p->machines;
    int64_t on_floor = problem_is_plain(p) ? -1 : job_ready_at(p, job, before);
    int64_t greatest = 0;
    for (int k = 0; k < machines; k++) {
        after[k] = before[k] + component[k];
        greatest = max64(greatest, after[k]);
    }
    return on_floor < 0 ? greatest : on_floor;
}

/* Before any job. */
static inline void loads_start(const problem *p, int64_t *loads) {
    for (int k = 0; k < p->machines; k++) {
        loads[k] = p->busy_until[k];
    }
}

/* After the first jobs of an order. */
typedef struct {
    int64_t free_at; /* of the assembly machine */
    int64_t cost;
    int64_t overrun; /* of the deadlines, in all */
} progress_so_far;

static inline progress_so_far progress_at_start(const problem *p) {
    return (progress_so_far){p->busy_until[p->machines], 0, 0};
}

static inline int64_t costs_together(const problem *p, int64_t one, int64_t other) {
    return p->cost == COST_GREATEST ? max64(one, other) : one + other;
}

static inline int64_t job_own_cost(const problem *p, int job, int64_t end) {
    return p->cost == COST_LATE_JOBS ? p->weight[job] * (end > p->due[job]) : job_cost(p, job, end);
}

/* Returns the job's end. */
static inline int64_t progress_add(const problem *p, progress_so_far *so_far, int job,
                                   int64_t ready_at) {
    int64_t end = job_finish(p, job, so_far->free_at, ready_at);
    so_far->free_at = p->skips_assembly[job] ? so_far->free_at : end;
    so_far->cost = costs_together(p, so_far->cost, job_own_cost(p, job, end));
    so_far->overrun += max64(end - p->deadline[job], 0);
    return end;
}

/* An order that misses a deadline costs more than the ceiling, by as much as it misses them. */
static inline int64_t progress_cost(const problem *p, progress_so_far so_far) {
    return so_far.overrun > 0 ? p->ceiling + so_far.overrun : so_far.cost;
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

/* The earliest start of the job's assembly after these loads, or its end if it has none. */
static inline int64_t job_start_after(const problem *p, int job, const int64_t *loads,
                                      int64_t free_at) {
    return job_finish(p, job, free_at, job_ready_at(p, job, loads)) - p->assembly[job];
}

/* The same if it comes first. */
static inline int64_t job_release(const problem *p, int job) {
    return job_start_after(p, job, p->busy_until, p->busy_until[p->machines]);
}

#endif
