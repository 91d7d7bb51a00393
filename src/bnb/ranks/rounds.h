/* Rounds of a dive on all ranks of a cluster at once. */
#ifndef KITBOUND_BNB_RANKS_ROUNDS_H
#define KITBOUND_BNB_RANKS_ROUNDS_H

#include "bnb/core/passes.h"
#include "bnb/ranks/cluster.h"

/* Gives the threads journals, so that their memo entries can be passed on. */
bool rounds_prepare(pass_plan *plan, arena *memory);

/* The master copies its memos to the workers once, and then leads each round. After a round it
 * holds all open work again. rounds_lead returns the nodes of all ranks. */
void rounds_send_memos(cluster_state *ranks, pass_plan *plan);
int64_t rounds_lead(cluster_state *ranks, tree_search *search, int64_t nodes);

/* A worker carries out COMMAND_TAKE_MEMO or COMMAND_SEARCH. */
void rounds_follow(cluster_state *ranks, pass_plan *plan, cluster_command kind,
                   word_stream *command);

#endif
