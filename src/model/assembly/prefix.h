/* The first jobs of a sequence, as far as they matter to the rest. */
#ifndef KITBOUND_MODEL_ASSEMBLY_PREFIX_H
#define KITBOUND_MODEL_ASSEMBLY_PREFIX_H

#include "base/arena.h"
#include "model/assembly/state.h"
#include "model/job_set.h"

typedef struct {
    job_set open;
    int last_job;
    prefix_label label;
    int64_t first_use;  /* no open job could use the assembly machine sooner, were it free */
    int64_t delay_rate; /* delay_rate_for the open jobs */
    int64_t ready_at;   /* when the last job's components are ready */
    int64_t *loads;     /* by machine */
    /* Both go by job, in ticks and rounded down. next_ready is when the job's assembly could start
     * if it came next and the machine were free. use_offsets leads from there to the start of its
     * setup, and is huge for a placed job. */
    int32_t *next_ready;
    int32_t *use_offsets;
} prefix;

/* The component times machine by machine, so that all jobs are tried at once in vector lanes. They
 * are in ticks of 2^tick_shift units, and a tick is one unit unless the times need more than 32
 * bits. */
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

/* If the job came next, its setup could not usefully start before this time. */
static inline int64_t prefix_next_use(const component_rows *rows, const prefix *node, int job) {
    return (node->next_ready[job] * (INT64_C(1) << rows->tick_shift)) - rows->problem->setup[job];
}

/* If the job came next, with the machine free at `free_at`, its assembly could not start sooner. */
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
