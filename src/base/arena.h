/* Allocations that share one budget and end together. Not thread-safe. */
#ifndef KITBOUND_BASE_ARENA_H
#define KITBOUND_BASE_ARENA_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    struct arena_block *blocks;
    size_t bytes_left;
    bool failed;      /* stays set, so one test after several allocations is enough */
    bool over_budget; /* the failure came from the budget, not from the system */
} arena;

arena arena_with_budget(size_t bytes);
arena arena_unlimited(void);
void arena_free(arena *memory);

/* Returns zeroed memory on cache lines of its own, or NULL on failure. */
void *arena_allocate(arena *memory, size_t count, size_t size);

/* Counts memory held elsewhere against the budget. False, and no failure, if it does not fit. */
bool arena_charge(arena *memory, size_t bytes);
void arena_refund(arena *memory, size_t bytes);

/* Asks for huge pages, if the block is large enough. That is a hint, and may fail. */
void prefer_huge_pages(void *block, size_t bytes);

#define ARENA_ARRAY(memory, type, count)                                                           \
    ((type *)arena_allocate((memory), (size_t)(count), sizeof(type)))

#endif
