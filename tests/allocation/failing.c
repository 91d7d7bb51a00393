#include "allocation/failing.h"

#include <errno.h>
#include <hwloc.h>
#include <jansson.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

static atomic_long until_failure;

void fail_allocation(long number) {
    json_set_alloc_funcs(malloc, free);
    until_failure = number;
}

bool stop_failing(void) {
    return atomic_exchange(&until_failure, 0) <= 0;
}

static bool fails_now(void) {
    if (--until_failure != 0) {
        return false;
    }
    errno = ENOMEM;
    return true;
}

/* The linker's names are reserved in C, so they are given to the assembler alone. */
#define WRAP(type, name, failure, parameters, arguments)                                           \
    type real_##name parameters __asm__("__real_" #name);                                          \
    type wrapped_##name parameters __asm__("__wrap_" #name);                                       \
    type wrapped_##name parameters {                                                               \
        return fails_now() ? (failure) : real_##name arguments;                                    \
    }

/* clang-format off */
WRAP(void *, malloc, NULL, (size_t size), (size))
WRAP(void *, calloc, NULL, (size_t count, size_t size), (count, size))
WRAP(void *, realloc, NULL, (void *old, size_t size), (old, size))
WRAP(void *, aligned_alloc, NULL, (size_t alignment, size_t size), (alignment, size))
WRAP(char *, strdup, NULL, (const char *text), (text))
WRAP(void *, mmap, MAP_FAILED, (void *at, size_t size, int rights, int flags, int file, off_t from),
     (at, size, rights, flags, file, from))
WRAP(FILE *, fopen, NULL, (const char *path, const char *mode), (path, mode))
WRAP(FILE *, fdopen, NULL, (int descriptor, const char *mode), (descriptor, mode))
WRAP(FILE *, open_memstream, NULL, (char **text, size_t *size), (text, size))
WRAP(hwloc_bitmap_t, hwloc_bitmap_alloc, NULL, (void), ())
/* clang-format on */
