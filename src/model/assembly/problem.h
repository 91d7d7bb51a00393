/* A two-stage assembly instance as the algorithms see it: whole numbers and one objective.
 *
 * An unweighted objective has weights of 1, and one about completion times has due dates of 0. */
#ifndef KITBOUND_MODEL_ASSEMBLY_PROBLEM_H
#define KITBOUND_MODEL_ASSEMBLY_PROBLEM_H

#include "model/plant/plant.h"

enum { PROBLEM_MAX_JOBS = 5000, PROBLEM_MAX_MACHINES = 100 };

/* The deadline or due date of a job that has none. */
#define NEVER (MAX_VALUE + 1)

typedef enum {
    COST_TARDINESS, /* the sum of weight times tardiness */
    COST_LATE_JOBS, /* the weight of the late jobs */
    COST_GREATEST,  /* the greatest tardiness; weights are 1 */
} cost_kind;

/* What the textbook's shop has, and a real one may lack. Each bound, rule and method declares the
 * properties that its argument needs, and is left out of a problem that lacks any of them. */
typedef enum {
    PARTS_AT_HAND = 1, /* no job waits for bought parts */
    NO_DEADLINES = 2,
    ALL_ASSEMBLED = 4,
    IDLE_AT_START = 8,  /* no machine is busy with earlier work */
    NO_PRECEDENCE = 16, /* no job must follow another */
    NO_PLANT = 32,      /* the shop has nothing that takes a `plant` to describe */
    TARDINESS_SUM = 64, /* the cost is COST_TARDINESS */
    EMPTY_FLOOR = TARDINESS_SUM - 1,
    PLAIN_PROBLEM = EMPTY_FLOOR | TARDINESS_SUM,
} property;

/* In a problem with these properties, a job may be timed as if it waited for every component
 * machine, even one that has no work for it, since the assembly machine has waited for that
 * machine's load already. */
enum { GREATEST_LOAD_NEEDS = PLAIN_PROBLEM };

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
    /* NULL, or owned. A plant alone says when jobs end, and the times above then only guide
     * heuristics. */
    plant *plant;
    cost_kind cost;
    int64_t cost_offset; /* the objective's value is the cost plus this */
    /* problem_survey sets the last two members. */
    unsigned properties;
    int64_t ceiling; /* above every cost; INT64_MAX without deadlines */
} problem;

/* A plain problem whose values are all 0. False when memory runs out. */
bool problem_init(problem *p, int jobs, int machines);
void problem_free(problem *p);
size_t problem_value_count(const problem *p);

/* Finds the properties and the ceiling. Call it whenever the values have changed. */
void problem_survey(problem *p);

/* Whether every time, and the total weight times the greatest possible lateness, stay within
 * MAX_VALUE. Every algorithm relies on it. */
bool problem_in_range(const problem *p);

/* A time by which every order of the jobs has ended. */
int64_t problem_horizon(const problem *p);
/* No schedule that ends by the horizon and keeps the deadlines costs more. */
int64_t problem_most_cost(const problem *p);
int64_t problem_total_weight(const problem *p);
bool problem_has_equal_weights(const problem *p);
bool problem_has_setups(const problem *p);

/* Whether the two jobs take the same times and wait for the same things, so that they could swap
 * places without changing the end of any position. */
bool jobs_have_same_times(const problem *p, int one, int other);

static inline bool problem_has(const problem *p, unsigned properties) {
    return (p->properties & properties) == properties;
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

/* Whether the job waits for its turn on the machine, even if it takes no time there. */
static inline bool job_visits(const problem *p, int job, int machine) {
    return machine == p->machines
               ? !p->skips_assembly[job]
               : job_components(p, job)[machine] > 0 || problem_has(p, GREATEST_LOAD_NEEDS);
}

static inline int64_t weighted_tardiness(const problem *p, int job, int64_t end) {
    return p->weight[job] * (end > p->due[job] ? end - p->due[job] : 0);
}

/* What the job costs under the problem's objective, whether or not it meets its deadline. */
static inline int64_t job_cost(const problem *p, int job, int64_t end) {
    return p->cost == COST_LATE_JOBS ? p->weight[job] * (end > p->due[job])
                                     : weighted_tardiness(p, job, end);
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

#endif
