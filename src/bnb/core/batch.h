/* A batch holds rows of equally many words, in few bits.
 *
 * The values of a column lie close together, such as the costs of one layer. So a batch has each
 * column's least value, and for each row only the excess, in as many bits as the greatest needs.
 * Its first word has the number of rows and of words. The least values follow, then a byte with
 * each column's bits, and then the columns. */
#ifndef KITBOUND_BNB_CORE_BATCH_H
#define KITBOUND_BNB_CORE_BATCH_H

#include "base/numbers.h"

#include <stddef.h>

/* The most words that a batch of rows with so many words in all may take. */
#define BATCH_ROOM(words, width) ((words) + (width) + (width) / 8 + 3)

static inline size_t batch_rows(const uint64_t *batch) {
    return (uint32_t)*batch;
}

static inline size_t batch_words(const uint64_t *batch) {
    return *batch >> 32U;
}

void batch_pack(uint64_t *batch, const uint64_t *rows, size_t count, size_t width);
void batch_unpack(const uint64_t *batch, size_t width, uint64_t *rows);
uint64_t batch_value(const uint64_t *batch, size_t width, size_t row, size_t column);

/* Whether these words begin with a whole batch, so that it is safe to read. */
bool batch_is_whole(const uint64_t *batch, size_t words, size_t width);

#endif
