/* Jobs that each have a *limit*, a time by which they must end. Some have been placed at the front
 * of the order and some at its back, and the open ones remain to be placed in between.
 *
 * Leaving a job out delays no other. So one without a limit can go last, and takes no part. */
#ifndef KITBOUND_MODEL_DEADLINES_PARTIAL_SEQUENCE_H
#define KITBOUND_MODEL_DEADLINES_PARTIAL_SEQUENCE_H

#include "base/arena.h"
#include "base/bits.h"
#include "model/assembly/state.h"

typedef enum { AT_BACK, AT_FRONT, END_COUNT } order_end;

typedef struct {
    int job;
    order_end end;
    int64_t free_at; /* both times are from before the job was placed */
    int64_t handover;
} placement;

typedef struct {
    const problem *problem;
    int64_t horizon;
    int words; /* of a set of jobs */
    int *by_due;
    int *johnson; /* [machine * jobs + position]: the order that ends soonest with that machine
                     alone */
    int *kinds;   /* by job: one number for all whose values differ in due date and weight only */

    int64_t *limits; /* by job; may be NEVER */
    int member_count;
    int *members; /* the jobs with a limit, sorted by limit, due date and number */

    uint64_t *sets; /* the open jobs, and then those at the front */
    int open_count;
    int *open;
    int64_t loads[PROBLEM_MAX_MACHINES];  /* after the front */
    int64_t totals[PROBLEM_MAX_MACHINES]; /* after the open jobs */
    int64_t free_at;                      /* of the assembly machine, after the front */
    int64_t handover;                     /* by when the open jobs must free it for the back */
    int depth;
    placement *path;

    /* What partial_check leaves. */
    int64_t last_limit; /* of an open job that is assembled */
    int64_t spans;
    int64_t spare;     /* how long the assembly machine may still stand idle */
    int64_t *ready_at; /* by job, if it comes next */
    bool *may_lead;    /* by job */
    int64_t *scratch;  /* a value and then a number for each job */
    int *scratch_order;
} partial_sequence;

bool partial_init(partial_sequence *self, const problem *p, arena *memory);

/* Takes these limits, with no job placed. Returns whether they differ from the last. */
bool partial_reset(partial_sequence *self, const int64_t *limits);

static inline bool partial_is_open(const partial_sequence *self, int job) {
    return bits_have(self->sets, job);
}

/* The latest end of an open job. */
static inline int64_t partial_limit(const partial_sequence *self, int job) {
    return job_latest_end(self->problem, job, self->limits[job], self->handover);
}

/* Whether the open job itself keeps its limit at this end. Only then may it be placed. */
bool partial_fits(const partial_sequence *self, int job, order_end end);
void partial_place(partial_sequence *self, int job, order_end end);
void partial_undo(partial_sequence *self);

/* Once no job is open: the order of all jobs. */
void partial_write_order(const partial_sequence *self, int *sequence);

#endif
