/* The trails of a sweep, by which a label finds the moves that have led to it. */
#include "bnb/core/layering.h"

#include <stdlib.h>
#include <string.h>

/* A row of a trail. The step has a note above its move. */
enum { PARENT, STEP, TRAIL_WORDS };
enum { PARENT_SHIFT = SWEEP_MOVE_BITS + SWEEP_BIN_BITS };

uint64_t sweep_keep_with_note(sweeper *out, uint64_t origin, int note) {
    if (!sweep_reserve(out, &out->trail, (out->kept + 1) * TRAIL_WORDS * sizeof origin)) {
        return 0;
    }
    uint64_t *row = (uint64_t *)out->trail.items + out->kept * TRAIL_WORDS;
    row[PARENT] = origin >> PARENT_SHIFT;
    row[STEP] = (uint64_t)note << SWEEP_MOVE_BITS | origin % (1U << SWEEP_MOVE_BITS);
    return out->kept++ << SWEEP_SHARD_BITS | out->shard;
}

static bool spill_trail(sweep *self, shard_trail *trail, const uint64_t *batch) {
    size_t bytes = batch_words(batch) * sizeof *batch;
    int64_t at = trail->offset = spill_claim(&self->trail_file, self->store.disk, bytes);
    return at != NO_ROOM_ON_DISK && spill_write(&self->trail_file, self->store.disk, &at,
                                                &(struct iovec){(void *)batch, bytes}, 1);
}

void sweep_store_trail(sweeper *own, int depth, int shard) {
    sweep *self = own->whole;
    size_t room = BATCH_ROOM(own->kept * TRAIL_WORDS, TRAIL_WORDS);
    if (own->kept == 0 || self->store.ran_out ||
        !store_renew(&self->store, &own->index, room * sizeof(uint64_t))) {
        return;
    }
    uint64_t *batch = own->index.items;
    shard_trail *trail = &self->layers[depth].trails[shard];
    batch_pack(batch, own->trail.items, own->kept, TRAIL_WORDS);
    trail->words = batch_words(batch);
    if (!self->store.is_tight || !spill_trail(self, trail, batch)) {
        trail->batch = supply_take(&self->store, &own->supply, trail->words * sizeof *batch);
    }
    if (trail->batch != NULL) {
        memcpy(trail->batch, batch, trail->words * sizeof *batch);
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

static bool read_row(sweep *self, int depth, uint64_t name, word_list *copy, uint64_t *row) {
    const uint64_t *batch =
        batch_of(self, &self->layers[depth].trails[name % (1U << SWEEP_SHARD_BITS)], copy);
    if (batch == NULL) {
        self->store.ran_out = true;
        return false;
    }
    row[PARENT] = batch_value(batch, TRAIL_WORDS, name >> SWEEP_SHARD_BITS, PARENT);
    row[STEP] = batch_value(batch, TRAIL_WORDS, name >> SWEEP_SHARD_BITS, STEP);
    return true;
}

bool sweep_path_with_notes(const sweeper *out, uint64_t name, int *moves, int *notes) {
    sweep *whole = out->whole;
    if (whole->store.ran_out) {
        return false;
    }
    uint64_t row[TRAIL_WORDS];
    memcpy(row, (uint64_t *)out->trail.items + (name >> SWEEP_SHARD_BITS) * TRAIL_WORDS,
           sizeof row);
    word_list copy = {0};
    bool is_read = true;
    for (int depth = whole->depth; is_read && depth-- > 0;) {
        moves[depth] = (int)(row[STEP] % (1U << SWEEP_MOVE_BITS));
        if (notes != NULL) {
            notes[depth] = (int)(row[STEP] >> SWEEP_MOVE_BITS);
        }
        is_read = depth == 0 || read_row(whole, depth, row[PARENT], &copy, row);
    }
    free(copy.words);
    return is_read;
}

static void read_trail(sweep *self, int depth, int shard, word_stream *stream) {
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

static void write_trail(const sweep *self, const shard_trail *trail, word_stream *stream) {
    word_list copy = {0};
    word_list origins = {0};
    const uint64_t *batch = batch_of(self, trail, &copy);
    if (batch != NULL && word_list_reserve(&origins, batch_rows(batch) * TRAIL_WORDS)) {
        batch_unpack(batch, TRAIL_WORDS, origins.words);
        for (; origins.count < batch_rows(batch); origins.count++) {
            const uint64_t *row = origins.words + origins.count * TRAIL_WORDS;
            origins.words[origins.count] = row[PARENT] << PARENT_SHIFT | row[STEP];
        }
    }
    stream->failed |= trail->words > 0 && origins.count == 0;
    stream_block(stream, &origins);
    free(copy.words);
    free(origins.words);
}

void sweep_transfer_trail(sweep *self, int depth, int shard, word_stream *stream) {
    if (stream->reads) {
        read_trail(self, depth, shard, stream);
    } else {
        write_trail(self, &self->layers[depth].trails[shard], stream);
    }
}
