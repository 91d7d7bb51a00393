/* Reads and writes a sweep: the trails of all its layers, and the records of the last two. */
#include "bnb/core/sweep.h"

#include <stdlib.h>

/* This is added to a layer's shard bits if its records are in batches. Older checkpoints have them
 * unpacked. */
enum { PACKED = 16 };

/* A store that has run out takes no records, but the stream is read on, since more may follow. */
static void add_batch(sweep *self, int depth, int shard, const uint64_t *batch) {
    sweeper *first = self->sweepers[0];
    if (self->store.ran_out) {
        return;
    }
    sweep_add_batch(first, depth, shard, batch);
    for (size_t row = 0; depth > self->depth && row < batch_rows(batch); row++) {
        uint64_t origin =
            batch_value(batch, sweep_record_words(self), row, (size_t)self->key_words);
        first->bin_counts[(origin >> SWEEP_MOVE_BITS) % SWEEP_BINS]++;
    }
}

static void read_unpacked(sweep *self, int depth, int shard, word_stream *stream) {
    size_t width = sweep_record_words(self);
    int64_t left = 0;
    stream_within(stream, &left, 0, (int64_t)stream->left);
    while (left > 0 && !stream->failed) {
        uint64_t records[MOST_TRAY_WORDS];
        uint64_t batch[MOST_BATCH_WORDS];
        int64_t count = min64(left, (int64_t)(MOST_TRAY_WORDS / width));
        stream_bytes(stream, records, (size_t)count * width * sizeof *records);
        batch_pack(batch, records, (size_t)count, width);
        add_batch(self, depth, shard, batch);
        left -= count;
    }
}

static void transfer_batches(sweep *self, int depth, int shard, word_stream *stream,
                             word_list *batches) {
    stream->failed |= !stream->reads && !sweep_copy_batches(self, depth, shard, true, batches);
    stream_block(stream, batches);
    for (size_t at = 0; stream->reads && !stream->failed && at < batches->count;) {
        const uint64_t *batch = batches->words + at;
        stream->failed = !sweep_takes_batch(self, batch, batches->count - at);
        if (!stream->failed) {
            add_batch(self, depth, shard, batch);
            at += batch_words(batch);
        }
    }
}

static void transfer_layer(sweep *self, int depth, word_stream *stream) {
    int form = self->layers[depth].shard_bits + PACKED;
    stream_int(stream, &form, 0, SWEEP_SHARD_BITS + PACKED);
    int bits = form % PACKED;
    stream->failed |= bits > SWEEP_SHARD_BITS;
    if (stream->reads && depth > self->depth) {
        sweep_open_next_layer(self, bits);
    } else if (stream->reads) {
        sweep_open_layer(self, depth, bits);
    }
    word_list batches = {0};
    for (int shard = 0; shard < 1 << bits && !stream->failed; shard++) {
        sweep_transfer_trail(self, depth, shard, stream);
        if (depth >= self->depth && form >= PACKED) {
            transfer_batches(self, depth, shard, stream, &batches);
        } else if (depth >= self->depth) {
            read_unpacked(self, depth, shard, stream);
        }
    }
    free(batches.words);
}

void sweep_transfer(sweep *self, word_stream *stream) {
    /* A sweep that has lost records must not be saved, or it would be resumed as if it were
     * whole. */
    if (!stream->reads && self->store.ran_out) {
        stream->failed = true;
        return;
    }
    int64_t *numbers[] = {&self->task.cutoff, &self->size,    &self->widest,
                          &self->proven,      &self->dropped, &self->bin_base};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        stream_within(stream, numbers[i], 0, MAX_VALUE);
    }
    stream_number(stream, &self->task.width);
    stream_flag(stream, &self->task.is_beam);
    stream_int(stream, &self->depth, 0, self->height);
    stream_int(stream, &self->next_shard, 0, 1 << SWEEP_SHARD_BITS);
    stream_int(stream, &self->bin_shift, 0, 61);
    stream_int(stream, &self->first_dropped, 0, INT32_MAX);
    stream_bytes(stream, self->profile, SWEEP_BINS * sizeof *self->profile);
    for (int depth = 0; depth <= self->depth + 1; depth++) {
        transfer_layer(self, depth, stream);
    }
    int64_t least_bound = sweep_least_child_bound(self);
    stream_number(stream, &least_bound);
    self->sweepers[0]->least_bound = least_bound;
}
