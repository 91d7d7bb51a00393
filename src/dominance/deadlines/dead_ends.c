#include "dominance/deadlines/dead_ends.h"

#include "base/random.h"
#include "tuning/deadlines.h"

#include <string.h>

enum { ERA, FREE_AT, HANDOVER, SETS };
enum { WAYS = 4 };

static size_t slot_words(const dead_ends *self) {
    return SETS + (size_t)self->set_words;
}

bool dead_ends_init(dead_ends *self, int jobs, size_t most_bytes, arena *memory) {
    *self = (dead_ends){2 * bits_words(jobs), DEADLINE_FIRST_SLOTS, DEADLINE_FIRST_SLOTS, .era = 1};
    while (2 * self->most_slots * slot_words(self) * sizeof(uint64_t) <= most_bytes) {
        self->most_slots *= 2;
    }
    self->words = ARENA_ARRAY(memory, uint64_t, self->most_slots * slot_words(self));
    return !memory->failed;
}

void dead_ends_forget(dead_ends *self) {
    self->era++;
    self->slots = DEADLINE_FIRST_SLOTS;
    self->stored = 0;
}

static uint64_t *bucket_of(const dead_ends *self, const uint64_t *sets) {
    uint64_t hash = 0;
    for (int word = 0; word < self->set_words; word++) {
        hash = mix_bits(hash + 1) ^ sets[word];
    }
    return self->words + mix_bits(hash) % (self->slots / WAYS) * WAYS * slot_words(self);
}

static bool has_sets(const dead_ends *self, const uint64_t *slot, const uint64_t *sets) {
    return slot[ERA] == self->era &&
           memcmp(slot + SETS, sets, (size_t)self->set_words * sizeof *sets) == 0;
}

/* An entry stays in its bucket, or moves to the same place in the new half. */
static void grow(dead_ends *self) {
    size_t width = slot_words(self);
    size_t half = self->slots * width;
    self->slots *= 2;
    for (uint64_t *slot = self->words; slot < self->words + half; slot += width) {
        if (slot[ERA] == self->era && bucket_of(self, slot + SETS) >= self->words + half) {
            memcpy(slot + half, slot, width * sizeof *slot);
            slot[ERA] = 0;
        }
    }
}

static int open_jobs_in(const dead_ends *self, const uint64_t *slot) {
    int count = 0;
    for (int word = 0; word < self->set_words / 2; word++) {
        count += __builtin_popcountll(slot[SETS + word]);
    }
    return count;
}

/* In a full bucket, the entry with the fewest open jobs is the quickest to find again. */
void dead_ends_add(dead_ends *self, const partial_sequence *state, int64_t handover) {
    if (2 * ++self->stored > self->slots && self->slots < self->most_slots) {
        grow(self);
    }
    uint64_t *bucket = bucket_of(self, state->sets);
    uint64_t *chosen = bucket;
    for (uint64_t *slot = bucket; slot < bucket + WAYS * slot_words(self);
         slot += slot_words(self)) {
        if (slot[ERA] != self->era ||
            (has_sets(self, slot, state->sets) && (int64_t)slot[FREE_AT] >= state->free_at &&
             (int64_t)slot[HANDOVER] <= handover)) {
            chosen = slot;
            break;
        }
        chosen = open_jobs_in(self, slot) < open_jobs_in(self, chosen) ? slot : chosen;
    }
    chosen[ERA] = self->era;
    chosen[FREE_AT] = (uint64_t)state->free_at;
    chosen[HANDOVER] = (uint64_t)handover;
    memcpy(chosen + SETS, state->sets, (size_t)self->set_words * sizeof *chosen);
}

int64_t dead_ends_find(const dead_ends *self, const partial_sequence *state) {
    int64_t latest = -1;
    const uint64_t *slot = bucket_of(self, state->sets);
    for (int way = 0; way < WAYS; way++, slot += slot_words(self)) {
        if (has_sets(self, slot, state->sets) && (int64_t)slot[FREE_AT] <= state->free_at) {
            latest = max64(latest, (int64_t)slot[HANDOVER]);
        }
    }
    return latest;
}

void dead_ends_transfer(dead_ends *self, word_stream *stream) {
    int bits = __builtin_ctzll(self->slots);
    uint64_t era = self->era;
    stream_int(stream, &bits, __builtin_ctz(DEADLINE_FIRST_SLOTS), 40);
    stream_bytes(stream, &era, sizeof era);
    if (stream->reads) {
        dead_ends_forget(self);
    }
    if ((size_t)1 << bits > self->most_slots) {
        return;
    }
    self->slots = (size_t)1 << bits;
    stream_bytes(stream, self->words, self->slots * slot_words(self) * sizeof(uint64_t));
    for (size_t slot = 0; stream->reads && slot < self->slots; slot++) {
        uint64_t *own_era = &self->words[slot * slot_words(self) + ERA];
        self->stored += *own_era == era;
        *own_era = *own_era == era ? self->era : 0;
    }
}
