/* One thread's view of the tree, and the steps that both directions have in common. */
#ifndef KITBOUND_BNB_ASSEMBLY_WALKER_H
#define KITBOUND_BNB_ASSEMBLY_WALKER_H

#include "base/random.h"
#include "bnb/assembly/labels.h"
#include "bnb/assembly/settings.h"
#include "bnb/core/tree_search.h"
#include "bounds/assembly/deadline_order.h"
#include "bounds/assembly/lee_bounds.h"
#include "bounds/assembly/makespan.h"
#include "bounds/assembly/opening.h"
#include "bounds/assembly/price_bound.h"
#include "dominance/assembly/precedence.h"
#include "model/assembly/set_sums.h"
#include "model/pieces.h"

enum { FORWARD, BACKWARD };

/* Hears of the labels that a sweep keeps for one set. From the front a piece is a single point. */
typedef void state_listener(void *context, const uint64_t *open, const piece *states, size_t count,
                            int64_t idle);

/* How one search prunes. */
typedef struct {
    const price_lanes *prices; /* NULL until the search has proved hard */
    bool uses_next_bound;
    monitor *tail_watch; /* gets the values of tails, if this is the search for one; or NULL */
    int64_t tail_after;
    int64_t tail_cutoff; /* for a tail's own cost */
    /* If set, a sweep prunes only what the checker of certificates will. */
    state_listener *listener;
    void *context;
    int64_t first_use; /* that the checker knows, and the open jobs that it needs */
    int first_use_needs;
} search_terms;

/* What all threads read, and nobody writes during a round. */
typedef struct {
    const problem *problem;
    const bnb_settings *settings;
    incumbent *best;
    int threads;
    component_rows rows;
    set_sums sums;
    int64_t totals[MOST_SUMS];
    lee_bounds sorted;
    johnson_orders johnson;
    opening_rules openings;
    pair_rules pairs;
    precedences order;
    deadline_order deadlines;
    search_terms terms[MOST_DIRECTIONS];
    int64_t first_use; /* of the assembly machine in an empty shop */
} search_tables;

bool search_tables_init(search_tables *tables, const bnb_settings *settings, incumbent *best,
                        int threads, arena *memory);

typedef struct {
    const search_tables *tables;
    memo_user *memo;
    uint32_t rules;
    int lee_credit;
    int64_t generated;
    int64_t pruned[RULE_COUNT];
    prefix *prefixes; /* by depth; from the back, scratch space for trying openings */
    suffix *suffixes; /* by depth, from the back only */
    opening *openings;
    opening_cache known_openings;
    sampler samples;
} walker;

extern const tree forward_tree;
extern const tree backward_tree;
extern const layering forward_sweep;
extern const layering backward_sweep;

/* With room for prefixes. NULL when memory runs out. */
void *walker_new(const void *tables, int thread, memo_user *remembered, arena *memory);

/* Sharpens the root of a backward walker by its opening, and returns the root's first use. */
int64_t backward_first_use(walker *self);

static inline bool walker_uses(const walker *self, pruning_rule rule) {
    return (self->rules & RULE_BIT(rule)) != 0;
}

/* Counts the node against the rule if `dead`, and returns `dead`. */
static inline bool walker_prunes(walker *self, pruning_rule rule, bool dead) {
    self->pruned[rule] += dead;
    return dead;
}

/* A memo with room to spare finds the better orders by itself, and faster. */
static inline bool walker_tries_reordering(const walker *self) {
    return walker_uses(self, RULE_REORDER) &&
           (self->memo->table->is_full_grown || !walker_uses(self, RULE_MEMO) ||
            !self->tables->settings->backs_off);
}

/* Raises `bound` by LB1-LB3 on the open jobs, and says whether that reaches the cutoff. */
bool walker_lee_prunes(walker *self, open_work rest, int64_t cost, int64_t cutoff, int64_t *bound);

/* Counts a node's children, and those of them that the prices have already struck off. */
static inline void walker_shortlisted(walker *self, const job_list *open, const job_list *listed) {
    self->generated += open->count;
    self->pruned[RULE_PRICE] += open->count - listed->count;
}

/* `must_be_placed` are the jobs that have to be in the node before the child's job may join. */
static inline bool walker_precedence_prunes(walker *self, const job_set *must_be_placed,
                                            const job_set *open) {
    return walker_uses(self, RULE_PRECEDENCE) &&
           walker_prunes(self, RULE_PRECEDENCE,
                         job_set_meets(must_be_placed, open, self->tables->problem->jobs));
}

/* Hands over up to SUBPROBLEM_SAMPLES of the nodes expanded since the last call. */
int walkers_collect_samples(const tree_search *search, subproblem *samples);

bool walker_memo_prunes(walker *self, memo_query query);
bool walker_memo_has_better(walker *self, memo_query query);

#endif
