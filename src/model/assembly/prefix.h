/* The first jobs of a sequence, as far as they matter to the rest. This needs COST_TARDINESS. */
#ifndef KITBOUND_MODEL_ASSEMBLY_PREFIX_H
#define KITBOUND_MODEL_ASSEMBLY_PREFIX_H

#include "base/arena.h"
#include "model/assembly/problem.h"
#include "model/job_set.h"

/* The set of jobs fixes the component loads, so two orders of it differ in these values alone. */
typedef struct {
    int64_t cost;
    int64_t free_at; /* of the assembly machine, raised to when an open job could first use it */
} prefix_label;

typedef struct {
    job_set open;
    int last_job;
    prefix_label label;
    int64_t first_use;   /* no open job could use the assembly machine sooner, were it free */
    int64_t open_weight; /* NO_DELAY_ALLOWED if there are deadlines */
    int64_t ready_at;    /* of the last job's components */
    int64_t *loads;      /* by machine */
    /* By job, in ticks and rounded down: when it could start its assembly if it came next and the
     * machine were free; and from there to its setup's start, which is huge once it is placed. */
    int32_t *next_ready;
    int32_t *use_offsets;
} prefix;

enum { NO_DELAY_ALLOWED = -1 };

static inline int64_t prefix_open_weight(const problem *p, int64_t weight) {
    return problem_has(p, FEATURE_DEADLINES) ? NO_DELAY_ALLOWED : weight;
}

/* Whether `a` is as good as `b` whatever follows. Freeing the assembly machine later delays each
 * open job by that much at most, but no saving makes up for a missed deadline. */
static inline bool prefix_no_worse(prefix_label a, prefix_label b, int64_t open_weight) {
    int64_t for_delay = max64(0, a.free_at - b.free_at) * open_weight;
    return (a.cost + for_delay <= b.cost) & (for_delay >= 0);
}

/* A better label may still lead to the same total, so pruning by this does drop optimal sequences,
 * but never all. Of those that keep the precedences, take the one whose labels are least by cost
 * and then free_at, comparing the longest prefixes first. A better order of one of its prefixes,
 * sorted by the precedences, would worsen no longer prefix and so give a lesser one. */
static inline bool prefix_better(prefix_label a, prefix_label b, int64_t open_weight) {
    return prefix_no_worse(a, b, open_weight) && !prefix_no_worse(b, a, open_weight);
}

/* The label after one more job, before free_at is raised. It costs the ceiling if the job misses
 * its deadline. */
static inline prefix_label prefix_label_after(const problem *p, prefix_label before, int job,
                                              int64_t ready_at) {
    if (problem_is_plain(p)) {
        int64_t end = job_end(p, job, before.free_at, ready_at);
        return (prefix_label){before.cost + job_cost(p, job, end), end};
    }
    progress_so_far after = {before.free_at, before.cost, 0};
    progress_add(p, &after, job, ready_at);
    return (prefix_label){after.overrun > 0 ? p->ceiling : after.cost, after.free_at};
}

/* The component times machine by machine, so that all jobs are tried at once in vector lanes. They
 * are in ticks of 2^tick_shift units, which are 1 unless the times need more than 32 bits. */
typedef struct {
    const problem *problem;
    int tick_shift;
    int row_length;
    /* The first three are far below 0 for a machine that the job does not wait for. */
    int64_t *exact_setups;
    int32_t *setups;
    int32_t *times; /* [machine * row_length + job] */
    int32_t *parts_ready;
} component_rows;

/* If the job came next, its setup need not start before this. */
static inline int64_t prefix_next_use(const component_rows *rows, const prefix *node, int job) {
    return (node->next_ready[job] * (INT64_C(1) << rows->tick_shift)) - rows->problem->setup[job];
}

/* Nor its assembly before this, if the machine is free from then. */
static inline int64_t prefix_next_start(const component_rows *rows, const prefix *node,
                                        int64_t free_at, int job) {
    return max64(free_at + rows->exact_setups[job],
                 (int64_t)node->next_ready[job] << rows->tick_shift);
}

bool component_rows_init(component_rows *rows, const problem *p, arena *memory);

/* Room for every depth of a search, with the empty prefix at index 0. NULL on failure. */
prefix *prefix_path_new(const component_rows *rows, arena *memory);
/* Completes a node whose open jobs and loads are set. `root` is the empty prefix. */
void prefix_look_ahead(const component_rows *rows, const prefix *root, prefix *node);
void prefix_extend(const component_rows *rows, const prefix *parent, int job, prefix *child);

#endif
