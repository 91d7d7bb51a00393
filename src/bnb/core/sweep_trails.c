/* The trails of a sweep, by which a label finds the moves that have led to it. */
#include "bnb/core/layering.h"

#include <stdlib.h>
#include <string.h>

enum { TRAIL_WORDS = sizeof(trail_row) / sizeof(uint64_t) };
enum { PARENT_SHIFT = SWEEP_MOVE_BITS + SWEEP_BIN_BITS };

uint64_t sweep_keep_with_note(sweeper *out, uint64_t origin, int note) {
    if (!sweep_reserve(out, &out->trail, (out->kept + 1) * sizeof(trail_row))) {
        return 0;
    }
    ((trail_row *)out->trail.items)[out->kept] =
        (trail_row){origin >> PARENT_SHIFT,
                    (uint64_t)note << SWEEP_MOVE_BITS | origin % (1U << SWEEP_MOVE_BITS)};
    return out->kept++ << SWEEP_SHARD_BITS | out->shard;
}

static bool spill_trail(sweep *self, shard_trail *trail, const uint64_t *batch) {
    size_t bytes = batch_words(batch) * sizeof *batch;
    int64_t at = trail->offset = spill_claim(&self->trail_file, self->store.disk, bytes);
    return at != NO_ROOM_ON_DISK && spill_write(&self->trail_file, self->store.disk, &at,
                                                &(struct iovec){(void *)batch, bytes}, 1);
}

static void store_batch(sweeper *own, shard_trail *trail, const uint64_t *batch) {
    sweep *self = own->whole;
    trail->words = batch_words(batch);
    if (!self->store.is_tight || !spill_trail(self, trail, batch)) {
        trail->batch = supply_take(&self->store, &own->supply, trail->words * sizeof *batch);
    }
    if (trail->batch != NULL) {
        memcpy(trail->batch, batch, trail->words * sizeof *batch);
    }
}

void sweep_store_trail(sweeper *own, int depth, int shard) {
    sweep *self = own->whole;
    size_t room = BATCH_ROOM(own->kept * TRAIL_WORDS, TRAIL_WORDS);
    if (own->kept > 0 && store_renew(&self->store, &own->index, room * sizeof(uint64_t))) {
        batch_pack(own->index.items, own->trail.items, own->kept, TRAIL_WORDS);
        store_batch(own, &self->layers[depth].trails[shard], own->index.items);
    }
}

/* A trail on disk is read into `copy`. NULL if that fails. */
static const uint64_t *batch_of(const sweep *self, const shard_trail *trail, word_list *copy) {
    if (trail->batch != NULL) {
        return trail->batch;
    }
    return trail->words > 0 && word_list_reserve(copy, trail->words) &&
                   spill_read(&self->trail_file, trail->offset,
                              &(struct iovec){copy->words, trail->words * sizeof(uint64_t)}, 1)
               ? copy->words
               : NULL;
}

bool sweep_read_row(const sweep *self, int depth, uint64_t name, trail_row *row) {
    word_list copy = {0};
    const uint64_t *batch = batch_of(self, &self->layers[depth].trails[shard_of_name(name)], &copy);
    if (batch != NULL) {
        *row = (trail_row){batch_value(batch, TRAIL_WORDS, name >> SWEEP_SHARD_BITS, 0),
                           batch_value(batch, TRAIL_WORDS, name >> SWEEP_SHARD_BITS, 1)};
    }
    free(copy.words);
    return batch != NULL;
}

static bool find_row(sweep *self, int depth, uint64_t name, trail_row *row) {
    return range_holds(self->layers[depth].own, shard_of_name(name))
               ? sweep_read_row(self, depth, name, row)
               : self->sharing->calls->fetch_row(self, depth, name, row);
}

bool sweep_path_with_notes(const sweeper *out, uint64_t name, int *moves, int *notes) {
    sweep *whole = out->whole;
    if (whole->store.ran_out) {
        return false;
    }
    trail_row row = ((const trail_row *)out->trail.items)[name >> SWEEP_SHARD_BITS];
    for (int depth = whole->depth; depth-- > 0;) {
        moves[depth] = (int)(row.step % (1U << SWEEP_MOVE_BITS));
        if (notes != NULL) {
            notes[depth] = (int)(row.step >> SWEEP_MOVE_BITS);
        }
        if (depth > 0 && !find_row(whole, depth, row.parent, &row)) {
            whole->store.ran_out = true;
            return false;
        }
    }
    return true;
}

void sweep_read_origins(sweep *self, int depth, int shard, word_stream *stream) {
    sweeper *first = self->sweepers[0];
    word_list origins = {0};
    stream_block(stream, &origins);
    first->kept = 0;
    for (size_t i = 0; i < origins.count; i++) {
        uint64_t origin = origins.words[i];
        sweep_keep_with_note(first, origin, (int)((origin >> SWEEP_MOVE_BITS) % SWEEP_BINS));
    }
    sweep_store_trail(first, depth, shard);
    free(origins.words);
}

static void read_trail(sweep *self, int depth, int shard, word_stream *stream) {
    word_list batch = {0};
    stream_block(stream, &batch);
    if (batch.count > 0 && !self->store.ran_out) {
        stream->failed |= !batch_is_whole(batch.words, batch.count, TRAIL_WORDS);
        if (!stream->failed) {
            store_batch(self->sweepers[0], &self->layers[depth].trails[shard], batch.words);
        }
    }
    free(batch.words);
}

static void write_trail(const sweep *self, const shard_trail *trail, word_stream *stream) {
    word_list copy = {0};
    const uint64_t *batch = batch_of(self, trail, &copy);
    stream->failed |= trail->words > 0 && batch == NULL;
    stream_number(stream, &(int64_t){(int64_t)trail->words});
    if (batch != NULL) {
        stream_bytes(stream, (void *)batch, trail->words * sizeof *batch);
    }
    free(copy.words);
}

void sweep_transfer_trail(sweep *self, int depth, int shard, word_stream *stream) {
    if (stream->reads) {
        read_trail(self, depth, shard, stream);
    } else {
        write_trail(self, &self->layers[depth].trails[shard], stream);
    }
}
