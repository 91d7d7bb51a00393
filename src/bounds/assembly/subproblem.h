/* What is left of the problem at a node of either search, in a form small enough to keep. Prices
 * are tuned on samples of these. */
#ifndef KITBOUND_BOUNDS_ASSEMBLY_SUBPROBLEM_H
#define KITBOUND_BOUNDS_ASSEMBLY_SUBPROBLEM_H

#include "base/random.h"
#include "model/assembly/prefix.h"
#include "model/assembly/suffix.h"

enum { SUBPROBLEM_SAMPLES = 512 };

typedef struct {
    job_set open;
    bool comes_first; /* the open jobs go before a suffix, not after a prefix */
    int64_t time;     /* when the prefix frees the assembly machine, or the suffix starts to cost */
    int64_t latest;   /* the latest handover to the suffix */
    int64_t first_use; /* the first use of the assembly machine, before a suffix */
    int64_t slope;     /* the slope of the suffix's cost */
} subproblem;

/* Keeps a uniform sample of the nodes that one thread has seen since they were last collected. */
typedef struct {
    subproblem *kept;
    int room;
    int64_t seen;
    random_stream random;
} sampler;

/* Where to keep this node, or NULL. */
static inline subproblem *sampler_place(sampler *self) {
    int64_t slot = self->seen++;
    if (slot >= self->room) {
        slot = (int64_t)(random_fraction(&self->random) * (double)self->seen);
    }
    return slot < self->room ? &self->kept[slot] : NULL;
}

/* When each machine is there for the open jobs. Assembly comes last. */
typedef struct {
    int64_t from[PROBLEM_MAX_MACHINES + 1];
    int64_t until[PROBLEM_MAX_MACHINES + 1];
} free_time;

subproblem subproblem_after(const prefix *node);
subproblem subproblem_before(const suffix *node);

free_time problem_free_time(const problem *p);
free_time subproblem_free_time(const problem *p, const subproblem *part);

static inline int64_t earliest_start(const problem *p, const free_time *room, int job) {
    return job_earliest_start(p, job, room->from, room->from[p->machines]);
}

#endif
