/* Whole numbers and their range. */
#ifndef KITBOUND_BASE_NUMBERS_H
#define KITBOUND_BASE_NUMBERS_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

/* No time or cost exceeds this, so a sum of three still fits. */
#define MAX_VALUE (INT64_C(1) << 61)

__extension__ typedef __int128 wide_int;

static inline int64_t min64(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static inline int64_t max64(int64_t a, int64_t b) {
    return a > b ? a : b;
}

/* The value, capped at `most`. */
static inline int64_t narrowed(wide_int value, int64_t most) {
    return value < most ? (int64_t)value : most;
}

/* The greatest common divisor of `divisor` and all the values. */
static inline int64_t common_divisor(int64_t divisor, const int64_t *values, size_t count) {
    for (size_t i = 0; i < count && divisor != 1; i++) {
        for (int64_t other = llabs(values[i]); other != 0;) {
            int64_t rest = divisor % other;
            divisor = other;
            other = rest;
        }
    }
    return divisor;
}

static inline void atomic_lower(_Atomic int64_t *number, int64_t to) {
    int64_t known = *number;
    while (to < known && !atomic_compare_exchange_weak(number, &known, to)) {
    }
}

#endif
