/* Searches for an order in which every job ends by its limit, depth first and from both ends.
 *
 * The makespan or the greatest lateness is below a cutoff if and only if the jobs can keep certain
 * limits. Hard deadlines are limits too, and so are the due dates of an on-time set. */
#ifndef KITBOUND_HEURISTICS_DEADLINES_FEASIBILITY_H
#define KITBOUND_HEURISTICS_DEADLINES_FEASIBILITY_H

#include "base/monitor.h"
#include "dominance/deadlines/dead_ends.h"

typedef enum { FEASIBLE, INFEASIBLE, UNRESOLVED } feasibility;

/* Why a partial sequence fails: every job fails at one end, or the rest fail without one job. */
typedef struct {
    order_end end;
    int dropped; /* or -1 */
    int64_t handover;
} refutation;

typedef void refutation_callback(void *context, const partial_sequence *state, refutation why);

typedef struct {
    partial_sequence state;
    dead_ends known;
    monitor *watch;
    int *sequence; /* the order found */
    int *candidates;
    int64_t *limits;                    /* scratch space for the caller */
    refutation_callback *on_refutation; /* may be NULL */
    void *context;
    int64_t nodes;
    int64_t last_node;
    int64_t steps_to_poll;
    int attempts; /* with these limits */
} feasibility_search;

bool feasibility_init(feasibility_search *self, const problem *p, monitor *watch, size_t memo_bytes,
                      arena *memory);

/* Sets the limits, and takes back every job that has been placed. */
void feasibility_set_limits(feasibility_search *self, const int64_t *limits);
/* Under COST_GREATEST: sets the limits that it takes to cost less than the cutoff. The same jobs
 * have a limit under every cutoff. */
void feasibility_set_cutoff(feasibility_search *self, int64_t cutoff);

/* Tries several ways for about so many nodes, unless the time runs out. It leaves the jobs placed
 * as they were, and remembers its dead ends until the limits change. */
feasibility feasibility_run(feasibility_search *self, int64_t nodes);

/* After partial_check: lists the candidates of the end with fewer, the most promising first. */
int feasibility_branches(feasibility_search *self, order_end *end, int *jobs);

#endif
