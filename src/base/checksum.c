#include "base/checksum.h"

#include "base/random.h"

#include <string.h>

/* The result changes if just one of the two arguments does. */
static uint64_t joined(uint64_t sum, uint64_t word) {
    return mix_bits(sum + 1) ^ word;
}

void checksum_add(checksum *self, const void *words, size_t count) {
    size_t first = self->words;
    size_t last_lane = self->lanes - 1;
    for (size_t i = 0; i < count; i++) {
        uint64_t word = 0;
        memcpy(&word, (const char *)words + i * sizeof word, sizeof word);
        uint64_t *sum = &self->sums[(first + i) & last_lane];
        *sum = joined(*sum, word);
    }
    self->words += count;
}

uint64_t checksum_value(const checksum *self) {
    uint64_t value = self->sums[0];
    for (size_t lane = 1; lane < self->lanes; lane++) {
        value = joined(value, self->sums[lane]);
    }
    return value;
}
