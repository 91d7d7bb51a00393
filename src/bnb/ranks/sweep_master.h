/* Sweeps on all ranks of a cluster.
 *
 * Rank 0 keeps the whole sweep, so a checkpoint needs nothing from the others. It lends them
 * shards, and gets back their children. All ranks work for the same time between two exchanges, and
 * each holds more shards than it will need until then, so that none waits. */
#ifndef KITBOUND_BNB_RANKS_SWEEP_MASTER_H
#define KITBOUND_BNB_RANKS_SWEEP_MASTER_H

#include "bnb/core/sweep.h"
#include "bnb/ranks/cluster.h"

typedef struct {
    sweep_helpers helpers; /* for the sweeps to point at */
    cluster_state *ranks;
    int64_t least_records; /* of a layer that is worth shared_layer */
    int64_t packet_blocks; /* the most that are sent at once, if a packet holds so many */
    /* Writes what another rank needs to start a sweep like this one. */
    void (*describe)(const sweep *shared, word_stream *command, void *context);
    void *context;
    int64_t nodes;            /* that other ranks have expanded */
    double saved_seconds;     /* by lending so far, up to a limit; it rests while it does not pay */
    double speeds[MAX_RANKS]; /* in records a second */
} sweep_master;

/* With the fields from `ranks` to `context` set. The sweep_master must stay where it is. */
void sweep_master_open(sweep_master *self);

#endif
