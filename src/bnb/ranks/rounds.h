/* Rounds of a search on all ranks of a cluster at once. */
#ifndef KITBOUND_BNB_RANKS_ROUNDS_H
#define KITBOUND_BNB_RANKS_ROUNDS_H

#include "bnb/core/passes.h"
#include "bnb/ranks/cluster.h"

/* Gives the threads journals, so that their memo entries can be passed on. */
bool rounds_prepare(pass_plan *plan, arena *memory);

/* Rank 0's side: copies its memos to the others, and has all search for a moment. Afterwards it
 * holds all open work again. Returns the nodes of all ranks. */
void rounds_send_memos(cluster_state *ranks, pass_plan *plan);
int64_t rounds_lead(cluster_state *ranks, tree_search *search, int64_t nodes);

/* The other ranks' side of COMMAND_TAKE_MEMO and COMMAND_SEARCH. */
void rounds_follow(cluster_state *ranks, pass_plan *plan, cluster_command kind,
                   word_stream *command);

#endif
