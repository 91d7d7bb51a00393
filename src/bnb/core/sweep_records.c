/* The records of a shard: how they get from the threads' cups into its pile, and out again. */
#include "bnb/core/layering.h"

#include <string.h>

static spill_file *file_of(sweep *self, int depth) {
    return &self->open_layers[depth % 2].file;
}

static sweep_shard *shard_of(const sweep *self, int depth, int shard) {
    return (sweep_shard *)self->open_layers[depth % 2].shards.items + shard;
}

static uint64_t *tray_of(const sweep *self, int depth, int shard) {
    return (uint64_t *)self->open_layers[depth % 2].trays.items + (size_t)shard * self->tray_words;
}

static void pack_tray(const sweep *self, int depth, int shard, uint64_t *batch) {
    size_t width = sweep_record_words(self);
    batch_pack(batch, tray_of(self, depth, shard), shard_of(self, depth, shard)->tray_fill / width,
               width);
}

/* The caller holds the shard's lock. */
static void empty_tray(sweeper *own, int depth, int shard) {
    sweep *self = own->whole;
    sweep_shard *to = shard_of(self, depth, shard);
    uint64_t batch[MOST_BATCH_WORDS];
    pack_tray(self, depth, shard, batch);
    pile_append(&to->batches, &self->store, &own->supply, file_of(self, depth), batch,
                batch_words(batch));
    to->packed_records += batch_rows(batch);
    to->tray_fill = 0;
}

static void pile_up(sweeper *own, int depth, int shard, const uint64_t *batches, size_t words,
                    size_t records) {
    sweep *self = own->whole;
    sweep_shard *to = shard_of(self, depth, shard);
    spinlock_acquire(&to->lock);
    pile_append(&to->batches, &self->store, &own->supply, file_of(self, depth), batches, words);
    to->packed_records += records;
    spinlock_release(&to->lock);
}

bool sweep_add_batches(sweeper *own, int depth, int shard, const uint64_t *batches, size_t words) {
    sweep *self = own->whole;
    size_t records = 0;
    for (size_t at = 0; at < words; at += batch_words(batches + at)) {
        if (!batch_is_whole(batches + at, words - at, sweep_record_words(self))) {
            return false;
        }
        records += batch_rows(batches + at);
    }
    if (!self->store.ran_out) {
        pile_up(own, depth, shard, batches, words, records);
    }
    return true;
}

/* Cups and trays hold whole records, so a cup may be divided between two trays. */
static void pour_into_tray(sweeper *own, int shard, const uint64_t *cup, size_t words) {
    sweep *self = own->whole;
    int depth = self->depth + 1;
    sweep_shard *to = shard_of(self, depth, shard);
    spinlock_acquire(&to->lock);
    while (words > 0) {
        if (to->tray_fill == self->tray_words) {
            empty_tray(own, depth, shard);
        }
        size_t part = (size_t)min64((int64_t)words, (int64_t)(self->tray_words - to->tray_fill));
        memcpy(tray_of(self, depth, shard) + to->tray_fill, cup, part * sizeof *cup);
        to->tray_fill += (uint32_t)part;
        cup += part;
        words -= part;
    }
    spinlock_release(&to->lock);
}

/* A cup that holds as much as a tray packs as well, and saves a copy. */
void sweep_pour_cup(sweeper *own, size_t shard) {
    const sweep *self = own->whole;
    uint16_t *fill = (uint16_t *)own->fills.items + shard;
    const uint64_t *cup = (const uint64_t *)own->cups.items + shard * own->cup_words;
    if (*fill == self->tray_words) {
        uint64_t batch[MOST_BATCH_WORDS];
        batch_pack(batch, cup, *fill / sweep_record_words(self), sweep_record_words(self));
        pile_up(own, self->depth + 1, (int)shard, batch, batch_words(batch), batch_rows(batch));
    } else {
        pour_into_tray(own, (int)shard, cup, *fill);
    }
    *fill = 0;
}

/* A thread allocates its own cups and is the first to write to them, so they lie on its NUMA
 * node. */
bool sweep_take_cups(sweeper *own) {
    sweep *self = own->whole;
    if (own->cup_words > 0) {
        return true;
    }
    size_t shards = (size_t)1 << self->layers[self->depth + 1].shard_bits;
    size_t width = sweep_record_words(self);
    int64_t threads = self->team->size;
    int64_t in_all = max64(USUAL_CUP_BYTES, CUP_BYTES_PER_RECORD * self->size);
    int64_t bytes = min64(max64(in_all / threads, LEAST_CUP_BYTES),
                          (int64_t)sweep_room_for_trays(self) / 2 / threads);
    int64_t records = min64(bytes / (int64_t)(shards * width * sizeof(uint64_t)),
                            (int64_t)(self->tray_words / width));
    size_t words = (size_t)max64(records, 1) * width;
    if (own->bin_counts == NULL) {
        own->bin_counts =
            supply_take_cleared(&self->store, &own->supply, SWEEP_BINS * sizeof(uint32_t));
    }
    if (!store_renew(&self->store, &own->cups, shards * words * sizeof(uint64_t)) ||
        !store_renew_cleared(&self->store, &own->fills, shards * sizeof(uint16_t))) {
        return false;
    }
    own->cup_words = words;
    own->least_bound = MAX_VALUE;
    return true;
}

void sweep_hand_in(sweeper *own) {
    sweep *self = own->whole;
    if (own->cup_words == 0) {
        return;
    }
    /* Threads end together, so each begins at another shard. */
    size_t shards = (size_t)1 << self->layers[self->depth + 1].shard_bits;
    size_t first = mix_bits(own->shard);
    for (size_t i = 0; i < shards; i++) {
        size_t shard = (first + i) & (shards - 1);
        if (((const uint16_t *)own->fills.items)[shard] > 0) {
            sweep_pour_cup(own, shard);
        }
    }
    for (int bin = 0; bin < SWEEP_BINS; bin++) {
        if (own->bin_counts[bin] > 0) {
            atomic_fetch_add_explicit(&self->children[bin], own->bin_counts[bin],
                                      memory_order_relaxed);
            own->bin_counts[bin] = 0;
        }
    }
    atomic_lower(&self->least_child_bound, own->least_bound);
    own->cup_words = 0;
}

size_t sweep_take_records(sweeper *own, int shard) {
    sweep *self = own->whole;
    sweep_shard *from = shard_of(self, self->depth, shard);
    size_t width = sweep_record_words(self);
    size_t count = from->packed_records + from->tray_fill / width;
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
    memcpy(to, tray_of(self, self->depth, shard), from->tray_fill * sizeof *to);
    pile_clear(&from->batches, &own->supply);
    from->packed_records = from->tray_fill = 0;
    return count;
}

static bool append_pile(sweep *self, int depth, const pile *from, word_list *batches) {
    if (!word_list_reserve(batches, batches->count + from->words + MOST_BATCH_WORDS) ||
        !pile_read(from, file_of(self, depth), batches->words + batches->count)) {
        return false;
    }
    batches->count += from->words;
    return true;
}

void sweep_take_children(sweeper *own, int shard, bool with_tray, word_list *batches) {
    sweep *self = own->whole;
    sweep_shard *from = shard_of(self, self->depth + 1, shard);
    spinlock_acquire(&from->lock);
    if (with_tray && from->tray_fill > 0) {
        empty_tray(own, self->depth + 1, shard);
    }
    pile taken = from->batches;
    from->batches = (pile){0};
    from->packed_records = 0;
    spinlock_release(&from->lock);
    if (!append_pile(self, self->depth + 1, &taken, batches)) {
        self->store.ran_out = true;
    }
    pile_clear(&taken, &own->supply);
}

bool sweep_copy_batches(sweep *self, int depth, int shard, word_list *batches) {
    const sweep_shard *from = shard_of(self, depth, shard);
    batches->count = 0;
    if (!append_pile(self, depth, &from->batches, batches)) {
        return false;
    }
    if (from->tray_fill > 0) {
        pack_tray(self, depth, shard, batches->words + batches->count);
        batches->count += batch_words(batches->words + batches->count);
    }
    return true;
}
