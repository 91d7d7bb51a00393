/* One direction's search as data, for a checkpoint or for the other ranks. */
#ifndef KITBOUND_BNB_FRONT_STATE_H
#define KITBOUND_BNB_FRONT_STATE_H

#include "bnb/front.h"

/* The pass in progress and its open subtrees. Read it only into a front that has not searched. */
void front_transfer_pass(search_front *front, word_stream *stream);

/* The memo goes with the open work of the same moment, since an entry of the current pass stands
 * for a subtree that is either done or among that work. Without the memo, that work is still
 * complete. Reading ends early if the monitor stops it. A direction that does not lead leaves most
 * of the memory to the other. */
void front_save_memo(const search_front *front, word_stream *stream, bool wanted);
void front_load_memo(search_front *front, word_stream *stream, bool leads);

/* Rank 0's side: copies its memo to the others, and has all search for a moment. Afterwards it
 * holds all open work again. Returns the nodes of all ranks. */
void front_send_memo(search_front *front);
int64_t front_lead_round(search_front *front, int64_t nodes);

/* The other ranks' side of those two. The order has named the front already. */
void front_take_memo(search_front *front, word_stream *order);
void front_follow_round(search_front *front, word_stream *order);

#endif
