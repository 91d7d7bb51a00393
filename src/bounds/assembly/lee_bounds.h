/* LB1, LB2 and LB3 of Lee (2020), section 6, from any state of the machines. */
#ifndef KITBOUND_BOUNDS_ASSEMBLY_LEE_BOUNDS_H
#define KITBOUND_BOUNDS_ASSEMBLY_LEE_BOUNDS_H

#include "base/arena.h"
#include "model/assembly/problem.h"
#include "model/job_set.h"

enum { LEE_BOUNDS_NEED = PLAIN_PROBLEM };

enum { LEE_BOUND_COUNT = 3 };

/* The jobs sorted by each of their values, once. */
typedef struct {
    const problem *problem;
    int *by_component; /* [machine * jobs + position] */
    int *by_span;
    int *by_due;
    int *by_weight;
} lee_bounds;

/* What is left to schedule, and from when. */
typedef struct {
    const job_set *open; /* NULL for all jobs, however many */
    const int64_t *loads;
    int64_t free_at; /* no open job takes the assembly machine earlier */
} open_work;

bool lee_bounds_init(lee_bounds *sorted, const problem *p, arena *memory);

/* Three lower bounds on the cost of the open jobs. `scratch` holds one value for each job. */
void lee_bounds_compute(const lee_bounds *sorted, open_work rest, int64_t *scratch,
                        int64_t bounds[LEE_BOUND_COUNT]);

/* The earliest moment at which any job could take the assembly machine. */
int64_t earliest_assembly_use(const problem *p);

#endif
