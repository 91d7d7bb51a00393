/* SplitMix64 (Steele, Lea and Flood, 2014): the same stream from a seed on every platform. */
#ifndef KITBOUND_BASE_RANDOM_H
#define KITBOUND_BASE_RANDOM_H

#include <stdint.h>

typedef struct {
    uint64_t state; /* any value is a good seed */
} random_stream;

static inline uint64_t mix_bits(uint64_t bits) {
    bits = (bits ^ (bits >> 30U)) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ (bits >> 27U)) * UINT64_C(0x94d049bb133111eb);
    return bits ^ (bits >> 31U);
}

static inline uint64_t random_bits(random_stream *stream) {
    stream->state += UINT64_C(0x9e3779b97f4a7c15);
    return mix_bits(stream->state);
}

/* One of 0 to count - 1. */
static inline int random_below(random_stream *stream, int count) {
    return (int)(((random_bits(stream) >> 32U) * (uint64_t)count) >> 32U);
}

/* One of low to high, both included. */
static inline int64_t random_between(random_stream *stream, int64_t low, int64_t high) {
    return low + (int64_t)(random_bits(stream) % (uint64_t)(high - low + 1));
}

/* In [0, 1). */
static inline double random_fraction(random_stream *stream) {
    return (double)(random_bits(stream) >> 11U) * 0x1p-53;
}

#endif
