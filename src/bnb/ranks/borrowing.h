/* The other ranks' side of lending.h. */
#ifndef KITBOUND_BNB_RANKS_BORROWING_H
#define KITBOUND_BNB_RANKS_BORROWING_H

#include "bnb/core/sweep.h"
#include "bnb/ranks/cluster.h"

/* Carries out ORDER_SWEEP, once the description is read and the sweep is started. */
void borrowing_follow(cluster_state *ranks, sweep *own, word_stream *order);

#endif
