/* The records of a shard: how they get from the threads' trays into its pile, and out again. */
#include "bnb/core/layering.h"

#include <string.h>

static spill_file *file_of(sweep *self, int depth) {
    return &self->open_layers[depth % 2].file;
}

static sweep_shard *shard_of(const sweep *self, int depth, int shard) {
    return (sweep_shard *)self->open_layers[depth % 2].shards.items + shard;
}

static size_t records_in(const sweep *self, record_tray tray) {
    return *tray.fill / sweep_record_words(self);
}

void sweep_add_batch(sweeper *own, int depth, int shard, const uint64_t *batch) {
    sweep *self = own->whole;
    sweep_shard *to = shard_of(self, depth, shard);
    pile_append(&to->batches, &self->store, &own->supply, file_of(self, depth), batch,
                batch_words(batch));
    atomic_fetch_add_explicit(&to->packed_records, batch_rows(batch), memory_order_relaxed);
}

void sweep_empty_tray(sweeper *own, size_t shard) {
    sweep *self = own->whole;
    record_tray tray = {own->trays + shard * self->tray_words, own->fills + shard};
    uint64_t batch[MOST_BATCH_WORDS];
    batch_pack(batch, tray.records, records_in(self, tray), sweep_record_words(self));
    sweep_add_batch(own, self->depth + 1, (int)shard, batch);
    *tray.fill = 0;
}

void sweep_clear_shard(sweeper *own, int depth, int shard, bool with_trays) {
    const sweep *self = own->whole;
    pile_clear(&shard_of(self, depth, shard)->batches, &own->supply);
    shard_of(self, depth, shard)->packed_records = 0;
    for (int thread = 0; with_trays && thread < self->team->size; thread++) {
        *sweep_tray(self, depth, thread, shard).fill = 0;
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
    /* The batches borrow the space of the index, which is built only after they are unpacked. */
    if (count == 0 || !store_renew(&self->store, &own->records, count * width * sizeof(uint64_t)) ||
        !store_renew(&self->store, &own->index, from->batches.words * sizeof(uint64_t))) {
        return 0;
    }
    uint64_t *batches = own->index.items;
    if (!pile_read(&from->batches, file_of(self, self->depth), batches)) {
        self->store.ran_out = true;
        return 0;
    }
    uint64_t *to = own->records.items;
    for (size_t at = 0; at < from->batches.words; at += batch_words(batches + at)) {
        batch_unpack(batches + at, width, to);
        to += batch_rows(batches + at) * width;
    }
    for (int thread = 0; thread < self->team->size; thread++) {
        record_tray tray = sweep_tray(self, self->depth, thread, shard);
        memcpy(to, tray.records, *tray.fill * sizeof *to);
        to += *tray.fill;
    }
    sweep_clear_shard(own, self->depth, shard, true);
    return count;
}

bool sweep_copy_batches(sweep *self, int depth, int shard, bool with_trays, word_list *batches) {
    const pile *from = &shard_of(self, depth, shard)->batches;
    batches->count = 0;
    if (!word_list_reserve(batches, from->words + (size_t)self->team->size * MOST_BATCH_WORDS) ||
        !pile_read(from, file_of(self, depth), batches->words)) {
        return false;
    }
    batches->count = from->words;
    for (int thread = 0; with_trays && thread < self->team->size; thread++) {
        record_tray tray = sweep_tray(self, depth, thread, shard);
        if (records_in(self, tray) > 0) {
            uint64_t *batch = batches->words + batches->count;
            batch_pack(batch, tray.records, records_in(self, tray), sweep_record_words(self));
            batches->count += batch_words(batch);
        }
    }
    return true;
}
