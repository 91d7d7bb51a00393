#include "bnb/ranks/record_transfer.h"

/* This is sent in place of a shard's number. The receiver refuses it, and so gives the sweep up
 * too. A report would not do, since the last records follow the last report. */
enum { RECORDS_ARE_LOST = -1 };

static void take_next_shard(sweep *self, record_cursor *cursor) {
    sweeper *own = self->sweepers[cursor->shard % self->team->size];
    self->store.ran_out |= !sweep_copy_batches(self, cursor->depth, cursor->shard,
                                               cursor->with_trays, &cursor->batches);
    sweep_clear_shard(own, cursor->depth, cursor->shard++, cursor->with_trays);
    cursor->sent = 0;
}

bool records_pack(sweep *self, record_cursor *cursor, size_t words, word_stream *stream) {
    for (size_t written = 0; written < words;) {
        while (cursor->sent == cursor->batches.count && cursor->shard < cursor->end_shard &&
               !self->store.ran_out) {
            take_next_shard(self, cursor);
        }
        if (self->store.ran_out) {
            stream_number(stream, &(int64_t){RECORDS_ARE_LOST});
            return false;
        }
        if (cursor->sent == cursor->batches.count) {
            return false;
        }
        uint64_t *batch = cursor->batches.words + cursor->sent;
        stream_number(stream, &(int64_t){cursor->shard - 1});
        stream_bytes(stream, batch, batch_words(batch) * sizeof *batch);
        cursor->sent += batch_words(batch);
        written += 1 + batch_words(batch);
    }
    return true;
}

void records_unpack(sweep *self, int depth, word_stream *stream) {
    int supplier = 0;
    while (stream->left > 0 && !self->store.ran_out) {
        int shard = 0;
        stream_int(stream, &shard, 0, (1 << self->layers[depth].shard_bits) - 1);
        /* Spare blocks gather with whichever threads have emptied them. */
        while (supplier + 1 < self->team->size && self->sweepers[supplier]->supply.spare == NULL) {
            supplier++;
        }
        if (stream->failed || !sweep_takes_batch(self, stream->source, stream->left)) {
            self->store.ran_out = true;
            return;
        }
        uint64_t batch[MOST_BATCH_WORDS];
        stream_bytes(stream, batch, batch_words(stream->source) * sizeof *batch);
        sweep_add_batch(self->sweepers[supplier], depth, shard, batch);
    }
}
