/* Brings the other ranks of a cluster into a solve. Their own side is kb_cluster_serve. */
#ifndef KITBOUND_BNB_WORKERS_H
#define KITBOUND_BNB_WORKERS_H

#include "bnb/assembly/solver.h"

/* Sends them the problem and what is known so far. Returns how many threads they have together. */
int ranks_join(solver *self, cluster_state *ranks);

/* Local search on every rank, for a share of the time that `nodes` nodes would take on one. */
void ranks_improve(solver *self, int64_t nodes);

/* They go back to waiting for a problem. */
void ranks_release(cluster_state *ranks);

#endif
