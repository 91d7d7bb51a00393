/* A checksum of words that notices any change to a single one.
 *
 * The words are dealt to several lanes in turn, so that the processor can mix several at once. */
#ifndef KITBOUND_BASE_CHECKSUM_H
#define KITBOUND_BASE_CHECKSUM_H

#include <stddef.h>
#include <stdint.h>

enum { CHECKSUM_MOST_LANES = 8 };

/* A new checksum has `lanes` set, and its other members 0. */
typedef struct {
    size_t lanes; /* a power of two */
    size_t words;
    uint64_t sums[CHECKSUM_MOST_LANES];
} checksum;

/* The words have 64 bits, and need not be aligned. */
void checksum_add(checksum *self, const void *words, size_t count);
uint64_t checksum_value(const checksum *self);

#endif
