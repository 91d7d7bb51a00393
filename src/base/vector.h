/* Run-time dispatch for hot loops.
 *
 * A VECTOR_KERNEL function is plain C, compiled once for each instruction set and chosen when the
 * program loads. Sanitized builds get the portable version alone: the choice would run before the
 * sanitizer starts, and this way both versions pass through the tests. So do builds without
 * inlining, where a kernel and its helpers would disagree on how to pass a vector. */
#ifndef KITBOUND_BASE_VECTOR_H
#define KITBOUND_BASE_VECTOR_H

#include <stdbool.h>
#include <stdint.h> /* defines __GLIBC__, whose loader does the choosing */

#if !defined(__x86_64__) || !defined(__GLIBC__) || defined(__clang__) ||                           \
    defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) || defined(__NO_INLINE__)
#define VECTOR_KERNEL
#elif __GNUC__ >= 12
#define VECTOR_KERNEL                                                                              \
    __attribute__((flatten, target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#else
#define VECTOR_KERNEL __attribute__((flatten, target_clones("avx2", "default")))
#endif

#ifdef __SSE2__
#include <emmintrin.h>
#endif

/* Rows are padded to a multiple of this many values, so that their loops have no remainder. */
enum { VECTOR_LANES = 8, CACHE_LINE = 64 };

static inline int vector_padded(int count) {
    return (count + VECTOR_LANES - 1) / VECTOR_LANES * VECTOR_LANES;
}

/* Operators work lane by lane, in whatever vector instructions the processor has. */
typedef int32_t int_vector
    __attribute__((vector_size(VECTOR_LANES * sizeof(int32_t)), aligned(32)));

static inline int_vector lanes_of(int32_t value) {
    return (int_vector){0} + value;
}

/* All bits set in the negative lanes. */
static inline int_vector lanes_negative(int_vector values) {
    return values >> 31;
}

/* For lanes_min and lanes_max, a - b must not overflow in any lane. */
static inline int_vector lanes_min(int_vector a, int_vector b) {
    return b + ((a - b) & lanes_negative(a - b));
}

static inline int_vector lanes_max(int_vector a, int_vector b) {
    return a - ((a - b) & lanes_negative(a - b));
}

static inline bool lanes_any_negative(int_vector values) {
#ifdef __SSE2__
    __m128i halves[2];
    __builtin_memcpy(halves, &values, sizeof halves);
    return _mm_movemask_ps(_mm_castsi128_ps(halves[0] | halves[1])) != 0;
#else
    int32_t signs = 0;
    for (int lane = 0; lane < VECTOR_LANES; lane++) {
        signs |= values[lane];
    }
    return signs < 0;
#endif
}

static inline int32_t lanes_highest(int_vector values) {
    int32_t lanes[VECTOR_LANES];
    __builtin_memcpy(lanes, &values, sizeof lanes);
    int32_t most = INT32_MIN;
#pragma GCC unroll 1
    for (int lane = 0; lane < VECTOR_LANES; lane++) {
        most = lanes[lane] > most ? lanes[lane] : most;
    }
    return most;
}

#endif
