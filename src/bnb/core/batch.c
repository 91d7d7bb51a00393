#include "bnb/core/batch.h"

#include <endian.h>
#include <string.h>

/* A value is moved with one word that may begin up to 7 bits before it, so 56 bits fit. A wider
 * value is stored as a whole word. */
enum { MOST_SHARED_BITS = 56, WHOLE_WORD = 64 };

static inline uint64_t load_word(const uint8_t *from) {
    uint64_t word = 0;
    memcpy(&word, from, sizeof word);
    return le64toh(word);
}

static inline void store_word(uint8_t *to, uint64_t word) {
    word = htole64(word);
    memcpy(to, &word, sizeof word);
}

static inline size_t column_bytes(size_t count, unsigned bits) {
    return (count * bits + 7) / 8;
}

static inline const uint8_t *bits_in(const uint64_t *batch, size_t width) {
    return (const uint8_t *)(batch + 1 + width);
}

/* A spare word at the end lets the last value be moved like any other. */
static size_t words_for(const uint8_t *bits, size_t count, size_t width) {
    size_t bytes = width;
    for (size_t column = 0; column < width; column++) {
        bytes += column_bytes(count, bits[column]);
    }
    return 1 + width + (bytes + 7) / 8 + 1;
}

static inline uint8_t bits_for(const uint64_t *column, size_t count, size_t width, uint64_t *base) {
    int64_t least = INT64_MAX;
    int64_t most = INT64_MIN;
    for (size_t row = 0; row < count; row++) {
        least = min64(least, (int64_t)column[row * width]);
        most = max64(most, (int64_t)column[row * width]);
    }
    *base = (uint64_t)least;
    int bits = most > least ? WHOLE_WORD - __builtin_clzll((uint64_t)most - *base) : 0;
    return (uint8_t)(bits > MOST_SHARED_BITS ? WHOLE_WORD : bits);
}

static inline void pack_column(uint8_t *to, const uint64_t *column, size_t count, size_t width,
                               uint64_t base, unsigned bits) {
    uint64_t pending = 0;
    unsigned filled = 0;
    for (size_t row = 0; bits == WHOLE_WORD && row < count; row++) {
        store_word(to + row * sizeof base, column[row * width] - base);
    }
    for (size_t row = 0; bits % WHOLE_WORD > 0 && row < count; row++) {
        pending |= (column[row * width] - base) << filled;
        store_word(to, pending);
        filled += bits;
        to += filled / 8;
        pending >>= filled & ~7U;
        filled %= 8;
    }
}

void batch_pack(uint64_t *batch, const uint64_t *rows, size_t count, size_t width) {
    uint64_t *bases = batch + 1;
    uint8_t *bits = (uint8_t *)(bases + width);
    bases[width + (width - 1) / 8] = 0;
    for (size_t column = 0; column < width; column++) {
        bits[column] = bits_for(rows + column, count, width, &bases[column]);
    }
    size_t words = words_for(bits, count, width);
    *batch = (uint64_t)words << 32U | count;
    batch[words - 1] = 0;
    uint8_t *to = bits + width;
    for (size_t column = 0; column < width; column++) {
        pack_column(to, rows + column, count, width, bases[column], bits[column]);
        to += column_bytes(count, bits[column]);
    }
}

static inline uint64_t excess_at(const uint8_t *column, unsigned bits, size_t row) {
    uint64_t mask = bits == WHOLE_WORD ? UINT64_MAX : (UINT64_C(1) << bits) - 1;
    return load_word(column + row * bits / 8) >> row * bits % 8 & mask;
}

void batch_unpack(const uint64_t *batch, size_t width, uint64_t *rows) {
    size_t count = batch_rows(batch);
    const uint8_t *from = bits_in(batch, width) + width;
    for (size_t column = 0; column < width; column++) {
        unsigned bits = bits_in(batch, width)[column];
        uint64_t base = batch[1 + column];
        for (size_t row = 0; row < count; row++) {
            rows[row * width + column] = base + excess_at(from, bits, row);
        }
        from += column_bytes(count, bits);
    }
}

uint64_t batch_value(const uint64_t *batch, size_t width, size_t row, size_t column) {
    const uint8_t *bits = bits_in(batch, width);
    const uint8_t *from = bits + width;
    for (size_t before = 0; before < column; before++) {
        from += column_bytes(batch_rows(batch), bits[before]);
    }
    return batch[1 + column] + excess_at(from, bits[column], row);
}

bool batch_is_whole(const uint64_t *batch, size_t words, size_t width) {
    bool is_whole = words > 1 + width + width / 8 && batch_words(batch) <= words;
    for (size_t column = 0; is_whole && column < width; column++) {
        unsigned bits = bits_in(batch, width)[column];
        is_whole = bits <= MOST_SHARED_BITS || bits == WHOLE_WORD;
    }
    return is_whole &&
           batch_words(batch) == words_for(bits_in(batch, width), batch_rows(batch), width);
}
