/* The tree for COST_GREATEST and COST_LATE_JOBS. The latter first decides which jobs are on time.
 *
 * Once every job has its limit, a node is a short search for an order. Only if that stays undecided
 * does the node get children, which each place one job. */
#ifndef KITBOUND_BNB_DEADLINES_TREE_H
#define KITBOUND_BNB_DEADLINES_TREE_H

#include "bnb/core/tree.h"
#include "model/assembly/incumbent.h"

/* What the walkers share. */
typedef struct {
    incumbent *best;
    size_t memo_bytes; /* for each */
    int64_t dives;     /* that a short search may take; 0 leaves it all to the tree */
} deadline_tables;

/* A path may decide each job, and then place each. */
static inline int deadline_most_jobs(const problem *p) {
    return p->cost == COST_LATE_JOBS ? 250 : 500;
}

search_space deadline_space(const deadline_tables *tables);

#endif
