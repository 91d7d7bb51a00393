/* Schedules and bounds from short searches, for a problem of any size that has hard deadlines or a
 * cost other than COST_TARDINESS. */
#ifndef KITBOUND_HEURISTICS_DEADLINES_DEADLINE_SEARCH_H
#define KITBOUND_HEURISTICS_DEADLINES_DEADLINE_SEARCH_H

#include "base/random.h"
#include "heuristics/deadlines/on_time_node.h"
#include "model/assembly/incumbent.h"
#include "tuning/deadlines.h"

static inline bool deadline_search_applies(const problem *p) {
    return !problem_has(p, NO_DEADLINES | TARDINESS_SUM) && problem_has(p, NO_PLANT);
}

/* Memory for dead ends that is enough for short searches. */
static inline size_t deadline_search_memo_bytes(const arena *budget) {
    return (size_t)narrowed(budget->bytes_left / DEADLINE_HEURISTIC_MEMO_SHARE,
                            DEADLINE_HEURISTIC_MEMO_BYTES);
}

typedef struct {
    incumbent *best;
    feasibility_search feasibility;
    on_time_node node; /* only under COST_LATE_JOBS */
    uint8_t *choices;  /* by job, for that node */
    random_stream random;
    int64_t longest_try; /* the most nodes that a cutoff has had; only more can decide it */
    int64_t nodes_reported;
} deadline_search;

/* The search may not be moved once it is set up. */
bool deadline_search_init(deadline_search *self, incumbent *best, size_t memo_bytes, arena *memory);

/* Raises the monitor's bound without any search. The checker knows every test but Moore's rule. */
void deadline_search_report_bound(deadline_search *self, bool uses_moore);

/* Offers the orders of simple rules. */
void deadline_search_construct(deadline_search *self);

/* Searches for about so many nodes, but at least long enough to build a few orders. It looks for a
 * schedule if there is none, and else for a better one and a higher bound. */
void deadline_search_improve(deadline_search *self, int64_t nodes);

/* Looks for an order with the limits that are set, and offers it. */
feasibility deadline_search_try_limits(deadline_search *self, int64_t nodes);

/* Adds the nodes since the last call to the monitor's count. */
void deadline_search_report_nodes(deadline_search *self);

#endif
