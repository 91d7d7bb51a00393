/* Run-time dispatch for hot loops.
 *
 * A VECTOR_KERNEL function is plain C, compiled once for each instruction set and chosen when the
 * program loads. Sanitized builds get the portable version alone: the choice would run before the
 * sanitizer starts, and this way both versions pass through the tests. So do builds without
 * inlining, where a kernel and its helpers would disagree on how to pass a vector. */
#ifndef KITBOUND_BASE_VECTOR_H
#define KITBOUND_BASE_VECTOR_H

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

/* Rows are padded to a multiple of this many values, so that their loops have no remainder. */
enum { VECTOR_LANES = 8, CACHE_LINE = 64 };

static inline int vector_padded(int count) {
    return (count + VECTOR_LANES - 1) / VECTOR_LANES * VECTOR_LANES;
}

#endif
