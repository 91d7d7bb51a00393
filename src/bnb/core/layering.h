/* What a problem's expand function may do in a sweep: keep labels, and add their children. */
#ifndef KITBOUND_BNB_CORE_LAYERING_H
#define KITBOUND_BNB_CORE_LAYERING_H

#include "base/random.h"
#include "bnb/core/sweep.h"

/* Makes the space at least this large, and aligned for vectors. False when memory runs out. */
bool sweep_reserve(sweeper *out, scratch_space *space, size_t bytes);

static inline uint64_t origin_of(const int64_t *label) {
    return (uint64_t)label[-1];
}

/* The move that has led to the label. */
static inline int move_of(const int64_t *label) {
    return (int)(origin_of(label) % (1U << SWEEP_MOVE_BITS));
}

/* Stores the label's origin in the trail, with a note of SWEEP_BIN_BITS. Returns the name by which
 * its children refer to it. */
uint64_t sweep_keep_with_note(sweeper *out, uint64_t origin, int note);

static inline uint64_t sweep_keep(sweeper *out, uint64_t origin) {
    return sweep_keep_with_note(out, origin, 0);
}

/* Writes the moves from the root to a kept label of this group, and unless NULL their notes. False
 * if memory has run out. The group must have at most one open item, since only those layers are
 * sure to be on the first rank. */
bool sweep_path_with_notes(const sweeper *out, uint64_t name, int *moves, int *notes);

static inline bool sweep_path(const sweeper *out, uint64_t name, int *moves) {
    return sweep_path_with_notes(out, name, moves, NULL);
}

/* Leaves the children of a node with this bound out of the sweep, which then proves no more than
 * that. */
void sweep_give_up(sweeper *out, int64_t bound);

static inline uint64_t key_word_weight(int word) {
    return mix_bits((uint64_t)word + 1) | 1U;
}

/* The shard of the next layer that receives the children by one move. */
typedef struct {
    sweeper *out;
    size_t shard;
    const uint64_t *parent_key;
    uint32_t *bin_counts;
    int64_t bin_base;
    int bin_shift;
    int key_words;
    int item;
} sweep_child;

static inline sweep_child sweep_child_by(sweeper *out, int item) {
    const sweep *whole = out->whole;
    uint64_t bit = UINT64_C(1) << ((unsigned)item % 64);
    uint64_t hash = mix_bits(out->key_sum - (item < 64 ? bit : bit * key_word_weight(item / 64)));
    int bits = whole->layers[whole->depth + 1].shard_bits;
    return (sweep_child){out,
                         hash >> 1U >> (63 - bits),
                         out->group->open,
                         out->bin_counts,
                         whole->bin_base,
                         whole->bin_shift,
                         whole->key_words,
                         item};
}

/* Adds a child's record. The bound must be below the cutoff. */
static inline void sweep_add(const sweep_child *child, uint64_t parent, int64_t bound,
                             const int64_t *label, int label_words) {
    sweeper *out = child->out;
    int key_words = child->key_words;
    size_t words = (size_t)key_words + 1 + (size_t)label_words;
    size_t cup_words = out->cup_words;
    uint16_t *fill = (uint16_t *)out->fills.items + child->shard;
    if (*fill == cup_words) {
        sweep_pour_cup(out, child->shard);
    }
    uint64_t *record = (uint64_t *)out->cups.items + child->shard * cup_words + *fill;
    *fill = (uint16_t)(*fill + words);
    unsigned item = (unsigned)child->item;
    for (unsigned word = 0; word < (unsigned)key_words; word++) {
        record[word] = child->parent_key[word] - ((uint64_t)(word == item / 64) << item % 64);
    }
    uint64_t bin =
        (uint64_t)min64(max64(bound - child->bin_base, 0) >> child->bin_shift, SWEEP_BINS - 1);
    child->bin_counts[bin]++;
    record[key_words] = (parent << SWEEP_BIN_BITS | bin) << SWEEP_MOVE_BITS | item;
    for (int i = 0; i < label_words; i++) {
        record[key_words + 1 + i] = (uint64_t)label[i];
    }
    out->least_bound = min64(out->least_bound, bound);
}

#endif
