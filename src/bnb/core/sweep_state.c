/* Reads and writes a sweep: the trails of all its layers, and the records of the last two. */
#include "bnb/core/sweep.h"

/* Skips the words if there is no room for them, since more may follow in the stream. */
static void transfer_words(word_stream *stream, uint64_t *words, size_t count) {
    if (words != NULL) {
        stream_bytes(stream, words, count * sizeof *words);
    } else {
        stream_skip(stream, count);
    }
}

static size_t transfer_count(word_stream *stream, size_t count) {
    int64_t number = (int64_t)count;
    stream_within(stream, &number, 0, (int64_t)stream->left);
    return (size_t)number;
}

void sweep_transfer_trail(sweep *self, int depth, int shard, word_stream *stream) {
    shard_trail unkept = {0};
    shard_trail *trail = self->store.ran_out ? &unkept : &self->layers[depth].trails[shard];
    trail->count = transfer_count(stream, trail->count);
    if (stream->reads) {
        trail->origins =
            supply_take(&self->store, &self->sweepers[0]->supply, trail->count * sizeof(uint64_t));
    }
    transfer_words(stream, trail->origins, trail->count);
}

static void write_records(const sweep *self, int depth, int shard, word_stream *stream) {
    size_t words = 0;
    for (int thread = 0; thread < self->team->size; thread++) {
        words += records_words(sweep_list(self, depth, thread, shard));
    }
    transfer_count(stream, words / sweep_record_words(self));
    for (int thread = 0; thread < self->team->size; thread++) {
        const record_list *list = sweep_list(self, depth, thread, shard);
        for (record_block *block = list->newest; block != NULL; block = block->next) {
            transfer_words(stream, block->data, block_words(list, block));
        }
    }
}

static void read_records(sweep *self, int depth, int shard, word_stream *stream) {
    sweeper *first = self->sweepers[0];
    size_t width = sweep_record_words(self);
    for (size_t left = transfer_count(stream, 0) * width; left > 0 && !stream->failed;) {
        record_list *list = self->store.ran_out ? NULL : sweep_list(self, depth, 0, shard);
        size_t room = list != NULL && list->room >= width ? list->room : BLOCK_WORDS;
        size_t words = left <= room ? left : room - room % width;
        uint64_t *records =
            list != NULL ? records_add(&self->store, &first->supply, list, words) : NULL;
        transfer_words(stream, records, words);
        for (size_t at = 0; records != NULL && depth > self->depth && at < words; at += width) {
            first->bin_counts[(records[at + (size_t)self->key_words] >> SWEEP_MOVE_BITS) %
                              SWEEP_BINS]++;
        }
        left -= words;
    }
}

static void transfer_layer(sweep *self, int depth, word_stream *stream) {
    int bits = self->layers[depth].shard_bits;
    stream_int(stream, &bits, 0, SWEEP_SHARD_BITS);
    if (stream->reads && depth > self->depth) {
        sweep_open_next_layer(self, bits);
    } else if (stream->reads) {
        sweep_open_layer(self, depth, bits);
    }
    for (int shard = 0; shard < 1 << bits && !stream->failed; shard++) {
        sweep_transfer_trail(self, depth, shard, stream);
        if (depth >= self->depth) {
            if (stream->reads) {
                read_records(self, depth, shard, stream);
            } else {
                write_records(self, depth, shard, stream);
            }
        }
    }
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
