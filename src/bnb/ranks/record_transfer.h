/* The records of a sweep on their way to another rank, a batch at a time. */
#ifndef KITBOUND_BNB_RANKS_RECORD_TRANSFER_H
#define KITBOUND_BNB_RANKS_RECORD_TRANSFER_H

#include "bnb/core/sweep.h"

enum { MOST_WORDS_PER_BATCH = 1 + MOST_BATCH_WORDS };

/* What is still to be sent of a layer. */
typedef struct {
    int depth;
    int shard;
    int end_shard;
    bool with_trays;
    word_list batches; /* of shard `shard - 1`, being sent; the cursor's owner frees them */
    size_t sent;       /* words of those batches that have gone */
} record_cursor;

/* Aims the cursor at other shards, and keeps its list for them. */
static inline void cursor_aim(record_cursor *cursor, int depth, int shard, int end_shard,
                              bool with_trays) {
    *cursor = (record_cursor){depth,      shard,           end_shard,
                              with_trays, cursor->batches, cursor->batches.count};
}

/* Moves about so many words into the stream, but at least one batch. Returns whether there may be
 * more. A sweep that has run out of room sends only that news. */
bool records_pack(sweep *self, record_cursor *cursor, size_t words, word_stream *stream);

/* Adds all that is left in the stream to a layer, unless memory runs out. The records count for the
 * layer's size only after the worker's last report. */
void records_unpack(sweep *self, int depth, word_stream *stream);

#endif
