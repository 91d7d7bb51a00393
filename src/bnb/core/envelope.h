/* The labels of sweeps in which each label is one straight piece of a cost function. */
#ifndef KITBOUND_BNB_CORE_ENVELOPE_H
#define KITBOUND_BNB_CORE_ENVELOPE_H

#include "bnb/core/layering.h"
#include "model/pieces.h"

enum { PIECE_WORDS = 4 /* from, to, cost and slope */ };

static inline void sweep_add_piece(const sweep_child *child, uint64_t parent, int64_t bound,
                                   piece label) {
    sweep_add(child, parent, bound, (int64_t[]){label.from, label.to, label.cost, label.slope},
              PIECE_WORDS);
}

/* Finds the lower envelope of the group's labels, and names each of its pieces by its origin.
 * Returns the number of pieces, or 0 when memory runs out. The pieces of one parent arrive in
 * order, so they are merged as one run. */
static inline size_t lower_envelope(sweeper *out, const node_group *group, piece **pieces) {
    scratch_space *lowest = &out->for_problem[0];
    scratch_space *spare = &out->for_problem[1];
    const int64_t *const *labels = group->labels;
    size_t count = 0;
    for (size_t first = 0, end = 0; first < group->count; first = end) {
        do {
            end++;
        } while (end < group->count && labels[end][0] > labels[end - 1][1]);
        size_t both = count + end - first;
        if (!sweep_reserve(out, lowest, both * sizeof(piece)) ||
            !sweep_reserve(out, spare, 4 * both * sizeof(piece))) {
            return 0;
        }
        piece *run = (piece *)lowest->items + count;
        for (size_t i = first; i < end; i++) {
            run[i - first] = (piece){labels[i][0], labels[i][1], labels[i][2], labels[i][3],
                                     origin_of(labels[i])};
        }
        if (count > 0) {
            both = pieces_merge(lowest->items, count, run, end - first, spare->items);
            scratch_space merged = *spare;
            *spare = *lowest;
            *lowest = merged;
        }
        count = both;
    }
    *pieces = lowest->items;
    return count;
}

#endif
