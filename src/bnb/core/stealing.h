/* Depth-first search of any tree on several threads, with work stealing.
 *
 * Each thread owns a stack of open branches. One that runs dry takes the shallowest open branch of
 * the nearest thread that has any, and replays the moves that lead to it. The search runs in
 * rounds; between them all open work is data, in the stacks or in a list of waiting subtrees. */
#ifndef KITBOUND_BNB_CORE_STEALING_H
#define KITBOUND_BNB_CORE_STEALING_H

#include "bnb/core/subtrees.h"
#include "bnb/core/team.h"

typedef struct {
    int64_t steals;
    int64_t failed_steals; /* times that a thief found every other stack empty */
    double idle_seconds;
} steal_counts;

typedef struct {
    tree shape;
    int height;
    int nodes_between_polls;
    const thread_team *team;
    monitor *watch;
    int64_t cutoff;  /* may be lowered between rounds; the monitor's value cuts off as well */
    double pause_at; /* a round ends at this time on the monotonic clock */
    struct stack **stacks;
    subtree_list waiting; /* open work that no stack holds */
    atomic_size_t waiting_taken;
} work_pool;

/* Completes a pool whose other fields are set, with a walker for each thread of its team. */
bool pool_init(work_pool *pool, void *const *walkers, arena *memory);

void pool_free(work_pool *pool);

/* Drops all open work. */
void pool_clear(work_pool *pool);
/* Drops all open work, and expands the root under this cutoff. */
void pool_start(work_pool *pool, int64_t cutoff);

/* Expands about `nodes` nodes, unless the work or the monitor ends first. Returns how many. */
int64_t pool_run(work_pool *pool, int threads, int64_t nodes);

/* Moves all open work to the waiting list. False, with nothing moved, when memory runs out. */
bool pool_unstack(work_pool *pool);

/* The least bound of any open branch, or INT64_MAX if there is none. */
int64_t pool_open_bound(const work_pool *pool);
steal_counts pool_steal_counts(const work_pool *pool);

#endif
