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
    uint64_t name; /* identifies the suffix that has this cost */
} piece;

static inline int64_t piece_cost_at(const piece *part, int64_t handover) {
    return part->cost + part->slope * (handover - part->from);
}

static inline void piece_start_at(piece *part, int64_t handover) {
    part->cost = piece_cost_at(part, handover);
    part->from = handover;
}

/* Keeps the handovers at which the piece costs less than the cutoff, and says whether there are
 * any. */
static inline bool piece_cut_off(piece *part, int64_t cutoff) {
    if (part->slope > 0 && part->cost < cutoff && piece_cost_at(part, part->to) >= cutoff) {
        part->to = part->from + (cutoff - 1 - part->cost) / part->slope;
    }
    return part->cost < cutoff;
}

/* Adds a piece after the `count` of the list, or joins it to the last one if it continues that
 * piece. Returns the new count. */
static inline size_t pieces_append(piece *list, size_t count, piece added) {
    piece *last = list + count - (count > 0);
    if (count > 0 && last->name == added.name && last->to + 1 == added.from &&
        last->slope == added.slope && piece_cost_at(last, added.from) == added.cost) {
        last->to = added.to;
        return count;
    }
    list[count] = added;
    return count + 1;
}

/* Turns the cost over a job's starts into the cost over the handover, which is the least of any
 * start from then on. The pieces are given from the last to the first. `waiting` is the best start
 * so far, which also serves every earlier handover. Returns how many pieces have become final. */
static inline int pieces_least_from_then_on(piece *waiting, piece part, piece final[2]) {
    if (part.slope <= 0) {
        piece_start_at(&part, part.to);
        part.slope = 0;
    }
    if (!piece_cut_off(&part, waiting->cost)) {
        return 0;
    }
    final[0] = *waiting;
    final[0].from = part.to + 1;
    final[1] = part;
    *waiting = (piece){0, part.from - (part.slope > 0), part.cost, 0, part.name};
    return 1 + (part.slope > 0);
}

/* Cuts off the handovers at either end of `part` at which `rival` costs less, or no more if it wins
 * ties. Says whether any are left. */
bool piece_yield_to(piece *part, const piece *rival, bool wins_ties);

enum { PACKED_PIECES = 8 };

/* A convex cost that never falls, in a fixed size. The first piece is flat from 0, and each of the
 * others goes on from the end of the one before. Pieces that are not in use have a slope of 0. */
typedef struct {
    int64_t cost;
    int64_t ends[PACKED_PIECES];
    int64_t slopes[PACKED_PIECES - 1];
} packed_pieces;

/* Packs a convex cost from the handover on. An earlier handover costs as much as that one, and the
 * last piece takes the steepest slope of all that do not fit. Both can only overstate the cost. */
packed_pieces pieces_pack(const piece *list, size_t count, int64_t handover);

/* Returns how many pieces there are. */
size_t pieces_unpack(const packed_pieces *packed, piece list[PACKED_PIECES]);

/* The lower envelope of two lists, in each of which the pieces follow each other without overlap.
 * `lowest` needs room for four times as many as the two have. Returns how many it gets. */
size_t pieces_merge(const piece *one, size_t one_count, const piece *other, size_t other_count,
                    piece *lowest);

#endif
