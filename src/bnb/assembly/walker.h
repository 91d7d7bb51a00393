/* One thread's view of the assembly trees, and the steps that both directions have in common. */
#ifndef KITBOUND_BNB_ASSEMBLY_WALKER_H
#define KITBOUND_BNB_ASSEMBLY_WALKER_H

#include "bnb/assembly/policy.h"
#include "bnb/core/tree_search.h"
#include "bnb/driver/settings.h"
#include "bounds/assembly/deadline_order.h"
#include "bounds/assembly/lee_bounds.h"
#include "bounds/assembly/makespan.h"
#include "bounds/assembly/opening.h"
#include "bounds/assembly/price_bound.h"
#include "dominance/assembly/precedence.h"
#include "model/assembly/incumbent.h"
#include "model/assembly/set_sums.h"

enum { FORWARD, BACKWARD };

/* What all threads read, and nobody writes during a round. */
typedef struct {
    const problem *problem;
    incumbent *best;
    int threads;
    bool backs_off; /* a dear rule rests while it is not pruning */
    component_rows rows;
    set_sums sums;
    int64_t totals[MOST_SUMS];
    lee_bounds sorted;
    johnson_orders johnson;
    opening_rules openings;
    pair_rules pairs;
    precedences precedences;
    deadline_order deadlines;
    pruning_policy policies[MOST_DIRECTIONS]; /* the policies of the passes, by direction */
    int64_t first_use; /* the earliest use of the assembly machine by any job */
} search_tables;

bool search_tables_init(search_tables *tables, const bnb_settings *settings, incumbent *best,
                        int threads, arena *memory);

typedef struct {
    const search_tables *tables;
    memo_user *memo;
    int lee_credit;
    int64_t generated;
    int64_t pruned[RULE_COUNT];
    prefix *prefixes; /* by depth; from the back, scratch space for trying openings */
    suffix *suffixes; /* by depth, from the back only */
    piece *pieces;    /* scratch space for a dive from the back */
    opening_cache known_openings;
    sampler samples;
} walker;

extern const tree forward_tree, backward_tree;
extern const layering forward_sweep, backward_sweep;

/* The sweep from the back that ends at a tail's time, and gives its monitor the tails' values. */
extern const layering tail_sweep;

/* Makes a walker with room for prefixes. NULL when memory runs out. */
void *walker_new(void *tables, int thread, memo_user *remembered, arena *memory);

/* Counts the node against the rule if `dead`, and returns `dead`. */
static inline bool walker_prunes(walker *self, pruning_rule rule, bool dead) {
    self->pruned[rule] += dead;
    return dead;
}

/* Makes the memo's query for the node, which must outlive the query. */
memo_query prefix_query(prefix *node);

/* Whether a stored label beats the query's. A new label also loses ties, and is stored if it
 * survives. */
static inline bool walker_memo_beats(walker *self, const pruning_policy *policy, memo_query query,
                                     bool is_new) {
    return policy_uses(policy, RULE_MEMO) && (is_new ? memo_admit(self->memo, &query) == MEMO_PRUNED
                                                     : memo_has_better(self->memo->table, &query));
}

/* A memo with room to spare finds the better orders by itself, and faster than reordering. */
static inline bool walker_tries_reordering(const walker *self, const pruning_policy *policy) {
    return policy_uses(policy, RULE_REORDER) &&
           (self->memo->table->is_full_grown || !policy_uses(policy, RULE_MEMO) ||
            !self->tables->backs_off);
}

/* Raises `bound` by LB1-LB3 on the open jobs, and says whether it then reaches the cutoff. */
bool walker_lee_prunes(walker *self, const pruning_policy *policy, open_work rest, int64_t cost,
                       int64_t cutoff, int64_t *bound);

/* Counts a node's children, of which the prices have left `moves`, and strikes off those that break
 * a precedence. `placed_first` has, for each job, the jobs that must be placed before it may be. */
static inline void walker_sift_moves(walker *self, const pruning_policy *policy,
                                     const job_set *open, int open_count,
                                     const job_set *placed_first, job_list *moves) {
    self->generated += open_count;
    self->pruned[RULE_PRICE] += open_count - moves->count;
    if (policy_uses(policy, RULE_PRECEDENCE)) {
        int count = 0;
        for (int i = 0; i < moves->count; i++) {
            int job = moves->jobs[count] = moves->jobs[i];
            count += !job_set_meets(&placed_first[job], open, self->tables->problem->jobs);
        }
        self->pruned[RULE_PRECEDENCE] += moves->count - count;
        moves->count = count;
    }
}

/* Hands over up to SUBPROBLEM_SAMPLES of the nodes expanded since the last call. */
int walkers_collect_samples(const tree_search *search, subproblem *samples);

#endif
