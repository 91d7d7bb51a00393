#include "bnb/core/store.h"

#include "tuning/search.h"

#include <stdlib.h>
#include <string.h>

struct chunk {
    struct chunk *next;
};

void store_release(record_store *store) {
    while (store->chunks != NULL) {
        struct chunk *next = store->chunks->next;
        free(store->chunks);
        store->chunks = next;
    }
    if (store->bytes > 0) {
        arena_refund(store->budget, store->bytes);
    }
    store->bytes = 0;
    store->ran_out = store->is_tight = false;
}

/* The caller holds the lock. */
static void *add_chunk(record_store *store, size_t usable) {
    size_t bytes = sizeof(struct chunk) + usable;
    struct chunk *fresh = bytes <= store->budget->bytes_left ? malloc(bytes) : NULL;
    if (fresh == NULL) {
        store->ran_out = true;
        return NULL;
    }
    arena_charge(store->budget, bytes);
    store->bytes += bytes;
    fresh->next = store->chunks;
    store->chunks = fresh;
    store->is_tight = store->budget->bytes_left < store->reserve;
    return fresh + 1;
}

static void remove_chunk(record_store *store, scratch_space space) {
    struct chunk *old = (struct chunk *)space.items - 1;
    struct chunk **link = &store->chunks;
    while (*link != old) {
        link = &(*link)->next;
    }
    *link = old->next;
    free(old);
    arena_refund(store->budget, sizeof *old + space.bytes);
    store->bytes -= sizeof *old + space.bytes;
}

bool store_renew(record_store *store, scratch_space *space, size_t bytes) {
    if (bytes > space->bytes && !store->ran_out) {
        spinlock_acquire(&store->lock);
        if (space->items != NULL) {
            remove_chunk(store, *space);
        }
        bytes += bytes / SPACE_TO_SPARE;
        space->items = add_chunk(store, bytes);
        space->bytes = space->items != NULL ? bytes : 0;
        spinlock_release(&store->lock);
        prefer_huge_pages(space->items, space->bytes);
    }
    return !store->ran_out;
}

bool store_renew_cleared(record_store *store, scratch_space *space, size_t bytes) {
    if (!store_renew(store, space, bytes)) {
        return false;
    }
    memset(space->items, 0, bytes);
    return true;
}

/* Chunks double, so that a small sweep touches little memory and a large one gets huge pages. */
static bool take_chunk(record_store *store, record_supply *supply, size_t least) {
    spinlock_acquire(&store->lock);
    int64_t most = min64(LARGEST_CHUNK, (int64_t)(store->budget->bytes_left / CHUNKS_IN_BUDGET));
    supply->chunk_bytes = (size_t)min64(max64(2 * (int64_t)supply->chunk_bytes, FIRST_CHUNK), most);
    size_t bytes = (size_t)max64((int64_t)supply->chunk_bytes, (int64_t)least);
    char *fresh = add_chunk(store, bytes);
    spinlock_release(&store->lock);
    if (fresh == NULL) {
        return false;
    }
    prefer_huge_pages(fresh, bytes);
    supply->unused = fresh;
    supply->unused_bytes = bytes;
    return true;
}

void *supply_take(record_store *store, record_supply *supply, size_t bytes) {
    bytes += -bytes % sizeof(uint64_t);
    if (store->ran_out || (supply->unused_bytes <= bytes && !take_chunk(store, supply, bytes))) {
        return NULL;
    }
    supply->unused += bytes;
    supply->unused_bytes -= bytes;
    return supply->unused - bytes;
}

void *supply_take_cleared(record_store *store, record_supply *supply, size_t bytes) {
    void *block = supply_take(store, supply, bytes);
    return block != NULL ? memset(block, 0, bytes) : NULL;
}

record_block *supply_take_block(record_store *store, record_supply *supply) {
    record_block *block = supply->spare;
    if (block == NULL) {
        return supply_take(store, supply, sizeof *block);
    }
    supply->spare = block->next;
    return block;
}
