/* Remembers partial sequences that are infeasible. The same jobs are infeasible with less time too.
 * Losing an entry costs time and nothing else. */
#ifndef KITBOUND_DOMINANCE_DEADLINES_DEAD_ENDS_H
#define KITBOUND_DOMINANCE_DEADLINES_DEAD_ENDS_H

#include "base/stream.h"
#include "model/deadlines/partial_sequence.h"

typedef struct {
    int set_words;
    size_t slots; /* in use; a power of 2 */
    size_t most_slots;
    size_t stored;
    uint64_t era;    /* entries of an earlier one count as empty */
    uint64_t *words; /* for each slot: its era, free_at, handover and the two sets */
} dead_ends;

/* The table touches its memory only as it fills. */
bool dead_ends_init(dead_ends *self, int jobs, size_t most_bytes, arena *memory);
void dead_ends_forget(dead_ends *self);

void dead_ends_add(dead_ends *self, const partial_sequence *state, int64_t handover);

/* The latest handover with which the partial sequence is known to be infeasible, or -1. */
int64_t dead_ends_find(const dead_ends *self, const partial_sequence *state);

/* The table must come last in the stream: one that is too small stays empty, and reads no more. */
void dead_ends_transfer(dead_ends *self, word_stream *stream);

#endif
