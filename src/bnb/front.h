/* The search in one direction. It goes in passes: each proves that nothing costs less than its
 * cutoff, or finds the optimum. */
#ifndef KITBOUND_BNB_FRONT_H
#define KITBOUND_BNB_FRONT_H

#include "bnb/cluster.h"
#include "bnb/walker.h"

typedef struct {
    const search_direction *direction;
    work_pool pool;
    walker **walkers; /* by thread */
    memo memo;
    arena *budget;
    bool in_pass;
    int64_t pass_work; /* nodes, weighted by what they cost */
    int64_t proven;    /* the highest bound from this direction */
    int64_t nodes;
    int64_t passes;
    int64_t adopted_entries;               /* of the memo, from a checkpoint or another rank */
    cluster *ranks;                        /* NULL while this rank searches alone */
    void (*between_rounds)(void *context); /* may be NULL */
    void *context;
} search_front;

/* Call front_free whether or not these succeed. */
bool front_init(search_front *front, const search_direction *direction, const search_tables *tables,
                const thread_team *team, arena *budget);
bool front_init_memo(search_front *front);
void front_free(search_front *front);

/* False if the budget has no room for that. */
bool front_double_memo(search_front *front, int threads);
void front_grow_memo_if_crowded(search_front *front, int threads);

/* Abandons the pass in progress, if any. */
void front_start_pass(search_front *front, int64_t cutoff);

/* Does about `work` of the pass, raises the monitor's bound, and returns how much it did. */
int64_t front_advance(search_front *front, int threads, int64_t work);

/* Hands over up to SUBPROBLEM_SAMPLES of the nodes expanded since the last call. */
int front_collect_samples(search_front *front, subproblem *samples);

void front_add_counts(const search_front *front, walker_counts *total);

#endif
