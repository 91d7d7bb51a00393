/* The cost of the best suffixes of one set of jobs, as straight pieces over the handover. Where
 * there is no piece, that handover is ruled out. */
#ifndef KITBOUND_MODEL_PIECES_H
#define KITBOUND_MODEL_PIECES_H

#include "base/numbers.h"

typedef struct {
    int64_t from;
    int64_t to;
    int64_t cost; /* at `from` */
    int64_t slope;
    uint64_t name; /* of the suffix */
} piece;

static inline int64_t piece_cost_at(const piece *line, int64_t handover) {
    return line->cost + line->slope * (handover - line->from);
}

static inline void piece_start_at(piece *line, int64_t handover) {
    line->cost = piece_cost_at(line, handover);
    line->from = handover;
}

/* Keeps the handovers at which it costs less than the cutoff, and says whether there are any. */
static inline bool piece_cut_off(piece *line, int64_t cutoff) {
    if (line->slope > 0 && line->cost < cutoff && piece_cost_at(line, line->to) >= cutoff) {
        line->to = line->from + (cutoff - 1 - line->cost) / line->slope;
    }
    return line->cost < cutoff;
}

/* The lower envelope of two lists, in each of which the pieces follow each other without overlap.
 * `lowest` needs room for four times as many as the two have. Returns how many it gets. */
size_t pieces_merge(const piece *one, size_t one_count, const piece *other, size_t other_count,
                    piece *lowest);

#endif
