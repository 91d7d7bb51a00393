/* The records of a sweep on their way to another rank, a block at a time. */
#ifndef KITBOUND_BNB_RANKS_RECORD_TRANSFER_H
#define KITBOUND_BNB_RANKS_RECORD_TRANSFER_H

#include "bnb/core/sweep.h"

enum { PACKED_WORDS_PER_BLOCK = BLOCK_WORDS + 2 };

/* What is still to be sent of a layer. */
typedef struct {
    int depth;
    int shard;
    int end_shard;
    bool leaves_newest; /* whether to keep back the block of each list that is still being filled */
} record_cursor;

/* Writes at most this many blocks, and recycles them. Returns whether there may be more. A sweep
 * that has run out of memory sends nothing. */
bool records_pack(sweep *self, record_cursor *cursor, int blocks, word_stream *stream);

/* Adds all that is left in the stream to a layer, unless memory runs out. The records count for the
 * layer's size only after the worker's last report. */
void records_unpack(sweep *self, int depth, word_stream *stream);

#endif
