/* A worker's side of a sweep on several ranks. See sweep_master.h. */
#ifndef KITBOUND_BNB_RANKS_SWEEP_WORKER_H
#define KITBOUND_BNB_RANKS_SWEEP_WORKER_H

#include "bnb/core/sweep.h"
#include "bnb/ranks/cluster.h"

/* Carries out COMMAND_SWEEP, once the description is read and the sweep is started. */
void sweep_worker_follow(cluster_state *ranks, sweep *own, word_stream *command);

#endif
