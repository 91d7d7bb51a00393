/* Sweeps on all ranks of a cluster.
 *
 * The master keeps the whole sweep, so a checkpoint needs nothing from the workers. It sends them
 * ranges of shards, and gets back the children. A step is the time between two exchanges. All ranks
 * work equally long in it, and each has more shards queued than it will need, so that none
 * waits. */
#ifndef KITBOUND_BNB_RANKS_SHARED_SWEEP_H
#define KITBOUND_BNB_RANKS_SHARED_SWEEP_H

#include "bnb/core/sweep.h"
#include "bnb/ranks/cluster.h"

typedef struct {
    sweep_sharing sharing; /* for the sweeps to point at */
    cluster_state *ranks;
    int64_t least_records; /* a smaller layer is not worth sharing */
    int64_t packet_words;  /* the most words that are sent in one packet */
    /* Writes what another rank needs to start a sweep like this one. */
    void (*describe)(const sweep *shared, word_stream *command, void *context);
    void *context;
    int64_t nodes;            /* nodes that the workers have expanded */
    double saved_seconds;     /* time gained by sharing, capped; below 0 the master works alone */
    double speeds[MAX_RANKS]; /* in records a second */
} sweep_master;

/* The fields from `ranks` to `context` must be set. The struct must not be moved afterwards. */
void sweep_master_open(sweep_master *self);

/* A worker carries out COMMAND_SWEEP, once the description is read and the sweep is started. */
void sweep_worker_follow(cluster_state *ranks, sweep *own, word_stream *command);

#endif
