/* Bulk data between the master and each worker, in packets that stay in the processor's cache.
 *
 * Ranks swap packets right after an exchange that has succeeded, and must have read its messages by
 * then. The swap itself cannot fail. */
#ifndef KITBOUND_BNB_RANKS_PACKETS_H
#define KITBOUND_BNB_RANKS_PACKETS_H

#include "bnb/ranks/cluster.h"

enum { PACKET_WORDS = 1 << 15 };

/* Packets go both ways in pairs, until neither side has more. */
typedef struct {
    /* Writes at most PACKET_WORDS, and returns whether more is to come. */
    bool (*pack)(void *context, word_stream *packet);
    void (*unpack)(void *context, word_stream *packet);
    void *context;
} packet_handler;

/* Allocates this rank's packet, once. Calls cluster_fail if memory runs out. */
void packets_prepare(cluster_state *ranks);

/* The master calls the first for each worker in turn, from rank 1 up. Workers call the second. */
void packets_swap(cluster_state *ranks, int partner, const packet_handler *own);
void packets_swap_with_master(cluster_state *ranks, const packet_handler *own);

#endif
