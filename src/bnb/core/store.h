/* The memory of a sweep. Each thread has a supply of its own, so it takes a lock only when it needs
 * fresh memory. */
#ifndef KITBOUND_BNB_CORE_STORE_H
#define KITBOUND_BNB_CORE_STORE_H

#include "base/arena.h"
#include "bnb/core/spill.h"

enum { BLOCK_WORDS = 127 };

/* The unit of memory that is used again from layer to layer. */
typedef struct record_block {
    struct record_block *next;
    uint64_t data[BLOCK_WORDS];
} record_block;

/* Memory that threads draw on, and that is given back all at once. */
typedef struct {
    spinlock lock;
    atomic_bool ran_out;
    atomic_bool is_tight; /* only the reserve is left, so what can go to disk should */
    arena *budget;
    disk_room *disk; /* may be NULL */
    size_t reserve;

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

typedef struct {
    void *items;
    size_t bytes;
} scratch_space;

/* Frees all the store's memory. The caller must then clear every supply and space that drew on it.
 */
void store_release(record_store *store);

/* Makes a space at least this large, and gives back its old memory with what it holds. False if the
 * store has run out. */
bool store_renew(record_store *store, scratch_space *space, size_t bytes);
bool store_renew_cleared(record_store *store, scratch_space *space, size_t bytes);

/* Returns memory that is aligned to 8 bytes, or NULL if the store has run out. */
void *supply_take(record_store *store, record_supply *supply, size_t bytes);
void *supply_take_cleared(record_store *store, record_supply *supply, size_t bytes);
record_block *supply_take_block(record_store *store, record_supply *supply);

#endif
