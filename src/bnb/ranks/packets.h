/* Bulk data between two ranks, in packets that stay in the processor's cache.
 *
 * Ranks swap packets in turns, right after an exchange that has succeeded, and must have read its
 * messages by then. A rank that has no memory for a packet says so in the next exchange. */
#ifndef KITBOUND_BNB_RANKS_PACKETS_H
#define KITBOUND_BNB_RANKS_PACKETS_H

#include "bnb/ranks/cluster.h"

/* Packets go both ways in pairs, until neither side has more. */
typedef struct {
    /* Writes the next packet, and returns whether more are to come. */
    bool (*pack)(void *context, word_stream *packet);
    void (*unpack)(void *context, word_stream *packet);
    void *context;
} packet_handler;

/* Whether the packet holds fewer than so many words, and may be written to. */
bool packet_has_room(const word_stream *packet, int64_t words);

/* All ranks call this in each turn. Partners name each other, and a rank without one names itself.
 */
void packets_swap(cluster_state *ranks, int partner, const packet_handler *own);

/* In as many turns as there are ranks, these partners bring each pair together once. */
static inline int partner_in_turn(const kb_cluster *link, int turn) {
    return (turn + link->ranks - link->rank) % link->ranks;
}

/* The master meets the worker that has the turn's number, and the others stand by. */
static inline int partner_for_master(const kb_cluster *link, int turn) {
    return link->rank == 0 ? turn : link->rank == turn ? 0 : link->rank;
}

#endif
