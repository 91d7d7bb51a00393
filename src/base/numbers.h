/* Whole numbers and their range. */
#ifndef KITBOUND_BASE_NUMBERS_H
#define KITBOUND_BASE_NUMBERS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* No time or cost exceeds this, so a sum of three still fits. */
#define MAX_VALUE (INT64_C(1) << 61)

__extension__ typedef __int128 wide_int;

static inline int64_t min64(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static inline int64_t max64(int64_t a, int64_t b) {
    return a > b ? a : b;
}

#endif
