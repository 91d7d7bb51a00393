#include "bnb/core/pile.h"

#include "base/vector.h"

#include <string.h>

enum { PARTS_PER_WRITE = 64 };

static size_t words_in(const pile *self, const record_block *block) {
    return BLOCK_WORDS - (block == self->last ? self->room : 0);
}

static void give_blocks(pile *self, record_supply *supply) {
    if (self->first != NULL) {
        self->last->next = supply->spare;
        supply->spare = self->first;
    }
    self->first = self->last = NULL;
    self->room = 0;
}

/* Writes the words in memory and the new ones. If that fails, the pile stays as it was. */
static bool spill(pile *self, const record_store *store, spill_file *file, struct iovec added) {
    extent fresh = {.words = self->words - self->words_on_disk + added.iov_len / sizeof(uint64_t)};
    fresh.offset = spill_claim(file, store->disk, sizeof fresh + fresh.words * sizeof(uint64_t));
    int64_t at = fresh.offset;
    bool is_written = at != NO_ROOM_ON_DISK;
    struct iovec parts[PARTS_PER_WRITE] = {{&self->newest, sizeof self->newest}};
    int count = 1;
    for (record_block *block = self->first; is_written && block != NULL; block = block->next) {
        parts[count++] = (struct iovec){block->data, words_in(self, block) * sizeof(uint64_t)};
        if (count == PARTS_PER_WRITE) {
            is_written = spill_write(file, store->disk, &at, parts, count);
            count = 0;
        }
    }
    parts[count++] = added;
    if (!is_written || !spill_write(file, store->disk, &at, parts, count)) {
        return false;
    }
    self->newest = fresh;
    self->words = self->words_on_disk += fresh.words;
    return true;
}

static bool add_block(pile *self, record_store *store, record_supply *supply) {
    record_block *block = supply_take_block(store, supply);
    if (block == NULL) {
        return false;
    }
    block->next = NULL;
    *(self->last != NULL ? &self->last->next : &self->first) = block;
    self->last = block;
    self->room = BLOCK_WORDS;
    return true;
}

void pile_append(pile *self, record_store *store, record_supply *supply, spill_file *file,
                 const uint64_t *words, size_t count) {
    while (count > 0) {
        if (self->room == 0 && supply->spare == NULL && store->is_tight &&
            spill(self, store, file, (struct iovec){(void *)words, count * sizeof *words})) {
            give_blocks(self, supply);
            break;
        }
        if (self->room == 0 && !add_block(self, store, supply)) {
            break;
        }
        size_t part = count < self->room ? count : self->room;
        memcpy(self->last->data + BLOCK_WORDS - self->room, words, part * sizeof *words);
        self->room -= (uint32_t)part;
        self->words += part;
        words += part;
        count -= part;
    }
}

/* Blocks lie anywhere, so the processor cannot predict the next one. `block` may be NULL. */
static inline void prefetch_block(const record_block *block) {
    for (size_t word = 0; block != NULL && word < BLOCK_WORDS;
         word += CACHE_LINE / sizeof(uint64_t)) {
        __builtin_prefetch(&block->data[word]);
    }
}

bool pile_read(const pile *self, const spill_file *file, uint64_t *to) {
    extent next = self->newest;
    for (size_t left = self->words_on_disk; left > 0;) {
        extent own = next;
        if (own.words == 0 || own.words > left) {
            return false;
        }
        left -= own.words;
        struct iovec parts[] = {{&next, sizeof next}, {to + left, own.words * sizeof *to}};
        if (!spill_read(file, own.offset, parts, 2)) {
            return false;
        }
    }
    size_t at = self->words_on_disk;
    for (const record_block *block = self->first; block != NULL; block = block->next) {
        prefetch_block(block->next);
        memcpy(to + at, block->data, words_in(self, block) * sizeof *to);
        at += BLOCK_WORDS;
    }
    return true;
}

void pile_clear(pile *self, record_supply *supply) {
    give_blocks(self, supply);
    *self = (pile){0};
}
