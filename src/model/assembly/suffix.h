/* The last jobs of a sequence, as far as they matter to the open jobs before them.
 *
 * The set of jobs fixes when their components are ready. So their cost depends on one number, the
 * handover: the time at which the open jobs free the assembly machine. */
#ifndef KITBOUND_MODEL_ASSEMBLY_SUFFIX_H
#define KITBOUND_MODEL_ASSEMBLY_SUFFIX_H

#include "base/arena.h"
#include "model/assembly/state.h"
#include "model/job_set.h"

enum { SUFFIXES_NEED = PLAIN_PROBLEM };

/* Costs `slope` for each unit of time by which the handover passes `knee`. */
typedef struct {
    int64_t knee;
    int64_t slope;
} hinge;

/* A convex, non-decreasing function of the handover. */
typedef struct {
    int64_t base;
    int count;
    hinge *hinges; /* by rising knee */
} cost_curve;

typedef struct {
    job_set open;
    int open_count;
    int first_job;
    cost_curve cost;  /* exact for every handover from `earliest` on, and no lower before */
    int64_t earliest; /* no order of the open jobs that still matters hands over before this */
    int64_t latest;   /* or after this */
    int64_t ready_at; /* of the last open job, whichever it is */
    int64_t open_span;
    /* Every order of the open jobs can leave the assembly machine idle until then, at the same cost
     * and handover. It stays true while at least first_use_needs jobs are open. */
    int64_t first_use;
    int first_use_needs;
    int64_t *loads; /* of the open jobs, by machine */
} suffix;

static inline int64_t curve_at(const cost_curve *curve, int64_t handover) {
    int64_t cost = curve->base;
    for (int i = 0; i < curve->count && curve->hinges[i].knee < handover; i++) {
        cost += curve->hinges[i].slope * (handover - curve->hinges[i].knee);
    }
    return cost;
}

/* The last handover that matters and costs only the base. */
static inline int64_t suffix_flat_until(const suffix *node) {
    return node->cost.count > 0 ? min64(node->cost.hinges[0].knee, node->latest) : node->latest;
}

/* Room for every depth of a search, with the empty suffix at index 0. NULL on failure. */
suffix *suffix_path_new(const problem *p, arena *memory);

/* Puts the job in front. The jobs that stay open cannot hand over before `earliest`. */
void suffix_extend(const problem *p, const suffix *parent, int job, int64_t earliest,
                   suffix *child);

/* Takes a sharper bound on the handover into account. */
void suffix_raise_earliest(suffix *node, int64_t earliest);

/* Lowers `latest` to where the cost is still below the cutoff. The base must be. */
void suffix_cut_off(suffix *node, int64_t cutoff);

#endif
