/* Reads and writes a sweep: the trails of all its layers, and the records of the last two. */
#include "bnb/core/sweep.h"

#include <stdlib.h>

/* This is added to a layer's shard bits if its trails and records are in batches. Older checkpoints
 * have them unpacked. */
enum { PACKED = 32 };

/* A store that has run out takes no records, but the stream is read on, since more may follow. */
static void add_batches(sweep *self, int depth, int shard, word_list batches, word_stream *stream) {
    sweeper *first = self->sweepers[0];
    if (stream->failed || self->store.ran_out) {
        return;
    }
    stream->failed = !sweep_add_batches(first, depth, shard, batches.words, batches.count);
    for (size_t at = 0; depth > self->depth && !stream->failed && at < batches.count;) {
        const uint64_t *batch = batches.words + at;
        for (size_t row = 0; row < batch_rows(batch); row++) {
            uint64_t origin =
                batch_value(batch, sweep_record_words(self), row, (size_t)self->key_words);
            self->children[(origin >> SWEEP_MOVE_BITS) % SWEEP_BINS]++;
        }
        at += batch_words(batch);
    }
}

static void read_unpacked_shard(sweep *self, int depth, int shard, word_stream *stream) {
    size_t width = sweep_record_words(self);
    int64_t left = 0;
    sweep_read_origins(self, depth, shard, stream);
    if (depth >= self->depth) {
        stream_within(stream, &left, 0, (int64_t)stream->left);
    }
    while (left > 0 && !stream->failed) {
        uint64_t records[MOST_TRAY_WORDS];
        uint64_t batch[MOST_BATCH_WORDS];
        int64_t count = min64(left, (int64_t)(MOST_TRAY_WORDS / width));
        stream_bytes(stream, records, (size_t)count * width * sizeof *records);
        batch_pack(batch, records, (size_t)count, width);
        add_batches(self, depth, shard, (word_list){batch, batch_words(batch), 0}, stream);
        left -= count;
    }
}

void sweep_transfer_shard(sweep *self, int depth, int shard, word_stream *stream) {
    sweep_transfer_trail(self, depth, shard, stream);
    if (depth < self->depth) {
        return;
    }
    word_list batches = {0};
    stream->failed |= !stream->reads && !sweep_copy_batches(self, depth, shard, &batches);
    stream_block(stream, &batches);
    if (stream->reads) {
        add_batches(self, depth, shard, batches, stream);
    }
    free(batches.words);
}

/* A file does not say how many records a layer had, but its shards give an idea. */
static void reopen_layer(sweep *self, int depth, int bits, bool is_packed) {
    self->layers[depth].is_large =
        self->sharing != NULL && is_packed && depth > 0 && depth + 1 < self->height &&
        ((int64_t)RECORDS_PER_SHARD << bits) >= self->sharing->least_records;
    sweep_open_layer(self, depth, bits);
}

static void transfer_layer(sweep *self, int depth, word_stream *stream) {
    const sweep_layer *layer = &self->layers[depth];
    int form = layer->shard_bits + PACKED;
    stream_int(stream, &form, 0, SWEEP_SHARD_BITS + PACKED);
    stream->failed |= form % PACKED > SWEEP_SHARD_BITS;
    if (stream->reads && !stream->failed) {
        reopen_layer(self, depth, form % PACKED, form >= PACKED);
    }
    for (int shard = 0; shard < layer->own.end && !stream->failed; shard++) {
        if (form >= PACKED) {
            sweep_transfer_shard(self, depth, shard, stream);
        } else {
            read_unpacked_shard(self, depth, shard, stream);
        }
    }
    if (layer->is_large && !stream->failed) {
        self->sharing->calls->transfer(self, depth, stream);
    }
}

void sweep_transfer(sweep *self, word_stream *stream) {
    /* A sweep that has lost records must not be saved, or it would be resumed as if it were
     * whole. */
    if (!stream->reads && self->store.ran_out) {
        stream->failed = true;
        return;
    }
    int64_t dropped = self->dropped;
    int64_t *numbers[] = {&self->task.cutoff, &self->size, &self->widest,
                          &self->proven,      &dropped,    &self->bin_base};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        stream_within(stream, numbers[i], 0, MAX_VALUE);
    }
    self->dropped = dropped;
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
    int64_t least_bound = self->least_child_bound;
    stream_number(stream, &least_bound);
    self->least_child_bound = least_bound;
}
