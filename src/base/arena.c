#include "base/arena.h"

#include "base/vector.h"

#include <stdlib.h>
#include <sys/mman.h>

enum { HUGE_PAGE = 2 << 20, HUGE_PAGES_FROM = 2 * HUGE_PAGE };

struct arena_block {
    struct arena_block *next;
};

arena arena_with_budget(size_t bytes) {
    return (arena){.bytes_left = bytes};
}

arena arena_unlimited(void) {
    return arena_with_budget(SIZE_MAX);
}

void arena_free(arena *memory) {
    while (memory->blocks != NULL) {
        struct arena_block *next = memory->blocks->next;
        free(memory->blocks);
        memory->blocks = next;
    }
}

bool arena_charge(arena *memory, size_t bytes) {
    if (bytes > memory->bytes_left) {
        return false;
    }
    memory->bytes_left -= bytes;
    return true;
}

void arena_refund(arena *memory, size_t bytes) {
    memory->bytes_left += bytes;
}

void prefer_huge_pages(void *block, size_t bytes) {
    if (bytes >= HUGE_PAGES_FROM) {
        size_t skipped = HUGE_PAGE - (uintptr_t)block % HUGE_PAGE;
        madvise((char *)block + skipped, bytes - skipped, MADV_HUGEPAGE);
    }
}

void *arena_allocate(arena *memory, size_t count, size_t size) {
    /* calloc leaves large blocks untouched until they are used, which aligned_alloc cannot. */
    size_t bytes = count * size + 2 * (size_t)CACHE_LINE;
    if (!arena_charge(memory, bytes)) {
        memory->failed = memory->over_budget = true;
        return NULL;
    }
    struct arena_block *block = calloc(1, bytes);
    if (block == NULL) {
        memory->failed = true;
        return NULL;
    }
    prefer_huge_pages(block, bytes);
    block->next = memory->blocks;
    memory->blocks = block;
    return (char *)block + (CACHE_LINE - (uintptr_t)block % CACHE_LINE);
}
