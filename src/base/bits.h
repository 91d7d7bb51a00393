/* Sets of small numbers, as a bit for each in a row of words. */
#ifndef KITBOUND_BASE_BITS_H
#define KITBOUND_BASE_BITS_H

#include <stdbool.h>
#include <stdint.h>

static inline int bits_words(int count) {
    return (count + 63) / 64;
}

static inline bool bits_have(const uint64_t *words, int member) {
    return (words[member / 64] >> (member % 64) & 1U) != 0;
}

static inline void bits_flip(uint64_t *words, int member) {
    words[member / 64] ^= UINT64_C(1) << ((unsigned)member % 64);
}

static inline bool bits_equal(const uint64_t *one, const uint64_t *other, int word_count) {
    uint64_t difference = one[0] ^ other[0];
    for (int word = 1; word < word_count; word++) {
        difference |= one[word] ^ other[word];
    }
    return difference == 0;
}

/* The least member, or -1 for an empty set. */
static inline int bits_least(const uint64_t *words, int word_count) {
    for (int word = 0; word < word_count; word++) {
        if (words[word] != 0) {
            return 64 * word + __builtin_ctzll(words[word]);
        }
    }
    return -1;
}

#endif
