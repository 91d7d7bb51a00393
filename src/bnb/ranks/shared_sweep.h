/* Sweeps on all ranks of a cluster.
 *
 * Each shard of a large layer has an owner, which keeps its records, expands them, and keeps its
 * trail. A rank owns a range of shards, whose length follows its pace. Children go straight from
 * the rank that makes them to their owner. Small layers stay with the master, which also takes all
 * decisions between two layers. */
#ifndef KITBOUND_BNB_RANKS_SHARED_SWEEP_H
#define KITBOUND_BNB_RANKS_SHARED_SWEEP_H

#include "bnb/core/sweep.h"
#include "bnb/ranks/cluster.h"

enum { MOST_SHARED_SWEEPS = 4 };

typedef struct sweep_pool sweep_pool;

/* A rank's part in one sweep. */
typedef struct {
    sweep_sharing sharing; /* first, so that the sweep's pointer to it leads here */
    sweep_pool *pool;
    sweep *layers;
    bool has_spread;   /* the workers have started the sweep */
    int divided_depth; /* of the last layer that the workers have opened */
    int *borders; /* rank r owns the shards from borders[r] to borders[r + 1] of the newest layer */
} shared_sweep;

/* All sweeps that the ranks share. */
struct sweep_pool {
    cluster_state *ranks;
    int64_t packet_words; /* a packet of so many words is full */
    /* The master writes what a worker needs to run a sweep's task, and the worker reads that. False
     * if the worker lacks what the task prunes with. */
    void (*describe)(const sweep *shared, word_stream *command, void *context);
    bool (*adopt)(word_stream *command, sweep_task *task, void *context);
    void *context;

    int count;
    shared_sweep sweeps[MOST_SHARED_SWEEPS];
    double *shares;          /* of the shards, by rank; they add up to 1 */
    int64_t nodes;           /* nodes that the other ranks have expanded */
    int64_t most_bytes_sent; /* by any one rank */
};

/* What follows is done by all ranks at once, after the master's command. */

/* Expands the current layer for about so many nodes, and brings all children to their owners.
 * Returns the nodes of all ranks. */
int64_t shared_sweep_expand(shared_sweep *self, int threads, int64_t nodes);

/* Moves what the ranks have counted to the master. The master's sweep runs out if any rank's has.
 */
void shared_sweep_tally(shared_sweep *self);

/* These copy the workers' shards of a layer to or from the master's stream. The workers pass NULL.
 */
void shared_sweep_save(shared_sweep *self, int depth, word_stream *stream);
void shared_sweep_load(shared_sweep *self, int depth, word_stream *stream);

/* Gives all ranks a row of a trail. False if its owner cannot read it. */
bool shared_sweep_trace(shared_sweep *self, int depth, uint64_t name, trail_row *row);

static inline shard_range shared_sweep_range(const shared_sweep *self, int rank) {
    return (shard_range){self->borders[rank], self->borders[rank + 1]};
}

#endif
