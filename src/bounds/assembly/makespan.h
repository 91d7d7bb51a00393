/* Lower bounds on when a set of jobs, scheduled first, can free the assembly machine. */
#ifndef KITBOUND_BOUNDS_ASSEMBLY_MAKESPAN_H
#define KITBOUND_BOUNDS_ASSEMBLY_MAKESPAN_H

#include "base/arena.h"
#include "model/assembly/problem.h"
#include "model/job_set.h"

enum { JOHNSON_BOUND_NEEDS = PLAIN_PROBLEM };

typedef struct {
    int job;
    int64_t component;
    int64_t setup;
    int64_t span;
} johnson_entry;

/* For each component machine, the order that is optimal if it is the only one. */
typedef struct {
    const problem *problem;
    johnson_entry *entries; /* [machine * jobs + position] */
} johnson_orders;

bool johnson_orders_init(johnson_orders *orders, const problem *p, arena *memory);

/* The greatest two-machine makespan of the set, whose spans add up to `span`. Dropping machines
 * only relaxes the problem. Sets `without`, for each member, to the bound of the set less that job,
 * or to 0 without component machines. */
int64_t johnson_bound(const johnson_orders *orders, const job_set *jobs, int64_t span,
                      int64_t without[JOB_SET_CAPACITY]);

#endif
