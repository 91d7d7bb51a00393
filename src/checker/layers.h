/* What all proofs by layers share: each layer must cover the children of the one before it. */
#ifndef KITBOUND_CHECKER_LAYERS_H
#define KITBOUND_CHECKER_LAYERS_H

#include "checker/checker.h"

/* `depth` is that of the layer being read, or of `next`. */
typedef struct {
    proof_state (*read_state)(void *context, int depth);
    void (*check_children)(void *context, const layer *parents, const layer *next, int depth);
    void *context;
    bool is_counted; /* each layer begins with its size */
} layer_steps;

/* Reads and checks layers until one is empty. Only two are in memory at a time. */
void check_layers(tokens *in, proof_state root, layer_steps steps);

static inline size_t *slot_of(const layer *in, job_bits open) {
    uint64_t hash = ((uint64_t)open + (uint64_t)(open >> 64U) * 31) * UINT64_C(0x9e3779b97f4a7c15);
    size_t at = (hash >> 24U) % (in->last_slot + 1);
    while (in->groups[at] != 0 && in->states[in->groups[at] - 1].open != open) {
        at = at < in->last_slot ? at + 1 : 0;
    }
    return &in->groups[at];
}

/* Narrows the handovers to those at which the listed piece is no higher. There may be none. */
static inline void find_covered(const proof_state *listed, const proof_state *child, int64_t *first,
                                int64_t *last) {
    int64_t at_first = state_cost_at(listed, *first) - state_cost_at(child, *first);
    int64_t at_last = state_cost_at(listed, *last) - state_cost_at(child, *last);
    if (at_first > 0 && at_last > 0) {
        *last = -1;
    } else if (at_first > 0) {
        *first = *last + at_last / (child->slope - listed->slope);
    } else if (at_last > 0) {
        *last = *first - at_first / (listed->slope - child->slope);
    }
}

/* Whether the prices rule out a piece at every handover from `first` to `last`. */
typedef bool stretch_test(void *context, const proof_state *piece, int64_t first, int64_t last);

/* Whether, at each handover of a piece, the next layer lists one that is no higher or the prices
 * rule it out. Listed pieces count from `least` on. If not, the piece then starts where it fails.
 */
static inline bool piece_is_covered(const layer *next, int64_t least, proof_state *piece,
                                    stretch_test *is_bounded, void *context) {
    size_t group = *slot_of(next, piece->open);
    for (size_t i = group - 1; group > 0 && i < next->count && next->states[i].open == piece->open;
         i++) {
        int64_t first = max64(max64(next->states[i].from, piece->from), least);
        int64_t last = min64(next->states[i].to, piece->to);
        if (first <= last) {
            find_covered(&next->states[i], piece, &first, &last);
        }
        if (first <= last) {
            if (!is_bounded(context, piece, piece->from, first - 1)) {
                return false;
            }
            piece->cost = state_cost_at(piece, last + 1);
            piece->from = last + 1;
        }
    }
    return is_bounded(context, piece, piece->from, piece->to);
}

#endif
