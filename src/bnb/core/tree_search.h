/* The search of one tree. It goes in passes: each proves that nothing costs less than its cutoff,
 * or finds the optimum. A pass goes in rounds, and between them the memo grows. */
#ifndef KITBOUND_BNB_CORE_TREE_SEARCH_H
#define KITBOUND_BNB_CORE_TREE_SEARCH_H

#include "bnb/core/stealing.h"

typedef struct tree_search tree_search;

/* How others take part in a search. Either function may be NULL. */
typedef struct {
    void (*between_rounds)(void *context);
    /* Runs a round in place of pool_run, and leaves all open work in the pool. */
    int64_t (*run_round)(tree_search *search, int64_t nodes, void *context);
    void *context;
} round_hooks;

struct tree_search {
    int direction;
    work_pool pool;
    memo memo;
    bool uses_memo;
    void **walkers; /* by thread, as is the next */
    memo_user **memo_users;
    arena *budget;
    bool in_pass;
    int64_t pass_work; /* nodes, weighted by what they cost */
    int64_t proven;    /* the highest bound from this tree */
    int64_t nodes;
    int64_t passes;
    int64_t adopted_entries; /* that the memo got from elsewhere */
};

/* Call search_free whether or not these succeed. The team's monitor gets the bounds. */
bool search_init(tree_search *search, const search_space *space, int direction,
                 const thread_team *team, arena *budget);
bool search_init_memo(tree_search *search);
void search_free(tree_search *search);

/* False if the budget has no room for that. */
bool search_double_memo(tree_search *search, int threads);
void search_grow_memo_if_crowded(tree_search *search, int threads);

/* Abandons the pass in progress, if any. */
void search_start_pass(tree_search *search, int64_t cutoff);

/* Does about `work` of the pass, raises the monitor's bound, and returns how much it did. */
int64_t search_advance(tree_search *search, int threads, int64_t work, const round_hooks *hooks);

#endif
