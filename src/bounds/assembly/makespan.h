/* Lower bounds on when a set of jobs, scheduled first, can free the assembly machine. */
#ifndef KITBOUND_BOUNDS_ASSEMBLY_MAKESPAN_H
#define KITBOUND_BOUNDS_ASSEMBLY_MAKESPAN_H

#include "base/arena.h"
#include "model/assembly/problem.h"
#include "model/job_set.h"

enum { JOHNSON_BOUND_NEEDS = 0 };

typedef struct {
    int job;
    int64_t component;
    int64_t offset; /* from the work up to the job to the start of its setup; far below 0 if it does
                       not wait */
    int64_t span;
} johnson_entry;

/* For each component machine, the order that is optimal if it is the only one. Jobs without an
 * assembly are left out, which delays no other. Parts count as one more machine, without work, on
 * which each job has a busy time of its own. */
typedef struct {
    const problem *problem;
    int machines;
    johnson_entry *entries; /* [machine * jobs + position] */
} johnson_orders;

bool johnson_orders_init(johnson_orders *orders, const problem *p, arena *memory);

/* The greatest two-machine makespan of the set, whose spans and busy time add up to `span`.
 * Dropping machines only relaxes the problem. Sets `without`, for each member, to the bound of the
 * set less that job, or to 0 without component machines. */
int64_t johnson_bound(const johnson_orders *orders, const job_set *jobs, int64_t span,
                      int64_t without[JOB_SET_CAPACITY]);

#endif
