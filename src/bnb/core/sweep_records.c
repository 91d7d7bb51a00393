/* The records of a shard: how they get from the threads' trays into its pile, and out again. */
#include "bnb/core/layering.h"

#include <string.h>

static spill_file *file_of(sweep *self, int depth) {
    return &self->open_layers[depth % 2].file;
}

static sweep_shard *shard_of(const sweep *self, int depth, int shard) {
    return (sweep_shard *)self->open_layers[depth % 2].shards.items + shard;
}

static size_t records_in(const sweep *self, const record_tray *tray) {
    return tray->block != NULL ? (self->store.block_words - tray->room) / sweep_record_words(self)
                               : 0;
}

void sweep_add_batch(sweeper *own, int depth, int shard, const uint64_t *batch) {
    sweep *self = own->whole;
    sweep_shard *to = shard_of(self, depth, shard);
    pile_append(&to->batches, &self->store, &own->supply, file_of(self, depth), batch,
                batch_words(batch));
    atomic_fetch_add_explicit(&to->packed_records, batch_rows(batch), memory_order_relaxed);
}

bool sweep_empty_tray(sweeper *own, record_tray *tray) {
    sweep *self = own->whole;
    if (tray->block == NULL) {
        tray->block = supply_take_block(&self->store, &own->supply);
    } else if (!self->store.ran_out) {
        uint64_t batch[MOST_BATCH_WORDS];
        batch_pack(batch, tray->block->data, records_in(self, tray), sweep_record_words(self));
        sweep_add_batch(own, self->depth + 1, (int)(tray - own->children), batch);
    }
    tray->room = tray->block != NULL ? self->store.block_words : 0;
    return tray->block != NULL;
}

void sweep_clear_shard(sweeper *own, int depth, int shard, bool with_trays) {
    const sweep *self = own->whole;
    pile_clear(&shard_of(self, depth, shard)->batches, &own->supply);
    shard_of(self, depth, shard)->packed_records = 0;
    for (int thread = 0; with_trays && thread < self->team->size; thread++) {
        record_tray *tray = sweep_tray(self, depth, thread, shard);
        if (tray->block != NULL) {
            supply_give_block(&own->supply, tray->block);
        }
        *tray = (record_tray){0};
    }
}

size_t sweep_take_records(sweeper *own, int shard) {
    sweep *self = own->whole;
    const sweep_shard *from = shard_of(self, self->depth, shard);
    size_t width = sweep_record_words(self);
    size_t count = from->packed_records;
    for (int thread = 0; thread < self->team->size; thread++) {
        count += records_in(self, sweep_tray(self, self->depth, thread, shard));
    }
    /* The index is made only afterwards, so until then its space can hold the batches. */
    if (count == 0 || !sweep_reserve(own, &own->records, count * width * sizeof(uint64_t)) ||
        !sweep_reserve(own, &own->index, from->batches.words * sizeof(uint64_t))) {
        return 0;
    }
    uint64_t *batches = own->index.items;
    if (!pile_read(&from->batches, &self->store, file_of(self, self->depth), batches)) {
        self->store.ran_out = true;
        return 0;
    }
    uint64_t *to = own->records.items;
    for (size_t at = 0; at < from->batches.words; at += batch_words(batches + at)) {
        batch_unpack(batches + at, width, to);
        to += batch_rows(batches + at) * width;
    }
    for (int thread = 0; thread < self->team->size; thread++) {
        const record_tray *tray = sweep_tray(self, self->depth, thread, shard);
        if (tray->block != NULL) {
            memcpy(to, tray->block->data, records_in(self, tray) * width * sizeof *to);
            to += records_in(self, tray) * width;
        }
    }
    sweep_clear_shard(own, self->depth, shard, true);
    return count;
}

bool sweep_copy_batches(sweep *self, int depth, int shard, bool with_trays, word_list *batches) {
    const pile *from = &shard_of(self, depth, shard)->batches;
    batches->count = 0;
    if (!word_list_reserve(batches, from->words + (size_t)self->team->size * MOST_BATCH_WORDS) ||
        !pile_read(from, &self->store, file_of(self, depth), batches->words)) {
        return false;
    }
    batches->count = from->words;
    for (int thread = 0; with_trays && thread < self->team->size; thread++) {
        const record_tray *tray = sweep_tray(self, depth, thread, shard);
        if (records_in(self, tray) > 0) {
            uint64_t *batch = batches->words + batches->count;
            batch_pack(batch, tray->block->data, records_in(self, tray), sweep_record_words(self));
            batches->count += batch_words(batch);
        }
    }
    return true;
}
