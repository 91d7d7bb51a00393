/* The memory of a sweep. Each thread has a supply of its own, so it takes a lock only when it needs
 * fresh memory. */
#ifndef KITBOUND_BNB_CORE_STORE_H
#define KITBOUND_BNB_CORE_STORE_H

#include "base/arena.h"
#include "bnb/core/spill.h"

enum { MOST_BLOCK_WORDS = 255 };

/* The unit of memory that is used again from layer to layer. */
typedef struct record_block {
    struct record_block *next;
    uint64_t data[];
} record_block;

/* Memory that threads draw on, and that is given back all at once. */
typedef struct {
    spinlock lock;
    atomic_bool ran_out;
    atomic_bool is_tight; /* only the reserve is left, so what can go to disk should */
    arena *budget;
    disk_room *disk; /* may be NULL */
    size_t reserve;
    size_t block_words;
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
record_block *supply_take_block(record_store *store, record_supply *supply);

static inline void supply_give_block(record_supply *supply, record_block *block) {
    block->next = supply->spare;
    supply->spare = block;
}

#endif
