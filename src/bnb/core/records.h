/* Storage for a sweep: lists of equal records that only grow, and are then read once.
 *
 * Each thread appends to lists of its own, so it takes a lock only when it needs fresh memory. */
#ifndef KITBOUND_BNB_CORE_RECORDS_H
#define KITBOUND_BNB_CORE_RECORDS_H

#include "base/arena.h"
#include "base/numbers.h"
#include "base/spinlock.h"
#include "base/vector.h"

enum { BLOCK_WORDS = 254 };

typedef struct record_block {
    struct record_block *next;
    size_t words; /* words in use; set once the block is no longer the newest of its list */
    uint64_t data[BLOCK_WORDS];
} record_block;

/* All-zero bytes are an empty list. */
typedef struct {
    record_block *newest;
    size_t room;  /* words left in the newest block */
    size_t older; /* words in all other blocks */
} record_list;

/* Memory that threads draw on, and that is given back all at once. */
typedef struct {
    spinlock lock;
    atomic_bool ran_out;
    arena *budget;
    struct chunk *chunks;
    size_t bytes;
} record_store;

/* One thread's share of a store. All-zero bytes hold nothing. */
typedef struct {
    record_block *spare;
    char *unused;
    size_t unused_bytes;
    size_t chunk_bytes;
} record_supply;

/* Frees all the store's memory. The caller must then clear every supply that drew on it. */
void store_release(record_store *store);

/* Returns uncleared memory that is aligned to 8 bytes, or NULL if the store has run out. */
void *supply_take(record_store *store, record_supply *supply, size_t bytes);

bool records_grow(record_store *store, record_supply *supply, record_list *list);

/* Room for more records, of at most BLOCK_WORDS in all, or NULL if the store has run out. */
static inline uint64_t *records_add(record_store *store, record_supply *supply, record_list *list,
                                    size_t words) {
    if (list->room < words && !records_grow(store, supply, list)) {
        return NULL;
    }
    uint64_t *record = list->newest->data + BLOCK_WORDS - list->room;
    list->room -= words;
    return record;
}

/* Like records_add, but many records get a block of their own, so the newest keeps its room. */
uint64_t *records_add_block(record_store *store, record_supply *supply, record_list *list,
                            size_t words);

static inline size_t block_words(const record_list *list, const record_block *block) {
    return block == list->newest ? BLOCK_WORDS - list->room : block->words;
}

static inline size_t records_words(const record_list *list) {
    return list->newest != NULL ? list->older + BLOCK_WORDS - list->room : 0;
}

/* Blocks lie anywhere, so the processor cannot predict the next one. `block` may be NULL. */
static inline void prefetch_block(const record_block *block) {
    for (size_t word = 0; word < BLOCK_WORDS && block != NULL;
         word += CACHE_LINE / sizeof(uint64_t)) {
        __builtin_prefetch(&block->data[word]);
    }
}

/* Empties the list, and keeps its blocks for this thread. */
void records_recycle(record_supply *supply, record_list *list);
/* Takes one block off the list for reuse. It must be the second newest, or the only one. */
void records_recycle_block(record_supply *supply, record_list *list, record_block *block);

#endif
