/* The search of one tree. It goes in passes: each proves that nothing costs less than its cutoff,
 * or finds the optimum. A pass is a sweep where that is possible, and otherwise depth-first. It
 * goes in rounds, and between them the memo grows. */
#ifndef KITBOUND_BNB_CORE_TREE_SEARCH_H
#define KITBOUND_BNB_CORE_TREE_SEARCH_H

#include "bnb/core/stealing.h"

typedef struct tree_search tree_search;

/* How checkpoints and other ranks take part in a search. Either function may be NULL. */
typedef struct {
    void (*between_rounds)(void *context);
    /* Runs a round in place of pool_run, and leaves all open work in the pool. */
    int64_t (*run_round)(tree_search *search, int64_t nodes, void *context);
    void *context;
} round_hooks;

/* Checkpoints hold these numbers. Up to version 3, a 1 marks a last pass of the tree's own. */
typedef enum { RESORT_WAITS, RESORT_SPENT, RESORT_RUNS } resort_stage;

struct tree_search {
    int direction;
    sweep layers;
    sweep_task sweep_task;
    last_resort last_resort;
    resort_stage resort;
    bool may_sweep;           /* set by the problem once it is ready */
    bool has_outgrown_sweeps; /* a layer did not fit in memory */
    work_pool pool;
    memo memo;
    bool uses_memo;
    void **walkers; /* by thread, like memo_users */
    memo_user **memo_users;
    arena *budget;
    bool in_pass;
    bool has_swept;    /* the last pass was a sweep, and has ended */
    int64_t pass_work; /* nodes, weighted by what they cost */
    int64_t proven;    /* the highest bound from this tree */
    int64_t nodes;
    int64_t dived_nodes; /* those of this run's depth-first passes */
    int64_t work;
    int64_t passes;
    int64_t shared_pass;     /* the last pass whose root has gone to other ranks */
    int64_t adopted_entries; /* memo entries from a checkpoint or from other ranks */
};

/* Call search_free whether or not these succeed. The team's monitor gets the bounds. */
bool search_init(tree_search *search, const search_space *space, int direction,
                 const thread_team *team, arena *budget);
bool search_init_memo(tree_search *search);
void search_free(tree_search *search);

static inline bool search_resorts(const tree_search *search) {
    return search->resort == RESORT_RUNS;
}

static inline bool search_can_resort(const tree_search *search) {
    return search->last_resort.shape != NULL || (search->may_sweep && !search->has_outgrown_sweeps);
}

static inline bool search_sweeps(const tree_search *search) {
    return search_resorts(search) ? search_can_resort(search)
                                  : search->may_sweep && !search->has_outgrown_sweeps;
}

/* The task of its next sweep, or with `resorts` that of the last resort. */
sweep_task search_task(const tree_search *search, bool resorts);

/* Returns false if the budget has no room for twice the memo. */
bool search_double_memo(tree_search *search, int threads);
void search_grow_memo_if_crowded(tree_search *search, int threads);

void search_abandon_pass(tree_search *search);
/* Abandons any pass in progress first. A sweep lowers its cutoff to stay within `width`. */
void search_start_pass(tree_search *search, int64_t cutoff, int64_t width);

/* If the sweep has run out of memory, starts its pass again, depth-first. If that was the last
 * resort, the usual passes go on instead. */
void search_dive_if_outgrown(tree_search *search);

/* Does about `work` of the pass, raises the monitor's bound, and returns how much it did. */
int64_t search_advance(tree_search *search, int threads, int64_t work, const round_hooks *hooks);

#endif
