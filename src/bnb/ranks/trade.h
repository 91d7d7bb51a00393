/* Bulk data between rank 0 and each other rank, in parcels that stay in the processor's cache.
 *
 * Ranks trade right after an exchange that has succeeded, and have read its messages by then. The
 * trade itself cannot fail. */
#ifndef KITBOUND_BNB_RANKS_TRADE_H
#define KITBOUND_BNB_RANKS_TRADE_H

#include "bnb/ranks/cluster.h"

enum { PARCEL_WORDS = 1 << 15 };

/* Parcels go both ways in pairs, until neither side has more. */
typedef struct {
    /* Writes at most PARCEL_WORDS, and returns whether more is to come. */
    bool (*pack)(void *context, word_stream *parcel);
    void (*unpack)(void *context, word_stream *parcel);
    void *context;
} trader;

/* Once, for each rank. It fails if memory runs out. */
void trade_prepare(cluster_state *ranks);

/* Rank 0 trades with each partner in turn, from 1 up. */
void trade_with(cluster_state *ranks, int partner, const trader *own);
void trade_with_first(cluster_state *ranks, const trader *own);

#endif
