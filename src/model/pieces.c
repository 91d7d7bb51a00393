#include "model/pieces.h"

static inline piece *append(piece *first, piece *next, const piece *part, int64_t from,
                            int64_t to) {
    piece clipped = {from, to, piece_cost_at(part, from), part->slope, part->name};
    return first + pieces_append(first, (size_t)(next - first), clipped);
}

/* Appends the lower of two pieces that both cover the handovers from `from` to `to`. */
static inline piece *append_lower(piece *first, piece *next, const piece *a, const piece *b,
                                  int64_t from, int64_t to) {
    int64_t lead = piece_cost_at(b, from) - piece_cost_at(a, from);
    int64_t final_lead = piece_cost_at(b, to) - piece_cost_at(a, to);
    if (lead >= 0 && final_lead >= 0) {
        return append(first, next, a, from, to);
    }
    if (lead <= 0 && final_lead <= 0) {
        return append(first, next, b, from, to);
    }
    int64_t meet = from + lead / (a->slope - b->slope);
    next = append(first, next, lead > 0 ? a : b, from, meet);
    return append(first, next, lead > 0 ? b : a, meet + 1, to);
}

size_t pieces_merge(const piece *one, size_t one_count, const piece *other, size_t other_count,
                    piece *lowest) {
    const piece *one_end = one + one_count;
    const piece *other_end = other + other_count;
    piece *next = lowest;
    for (int64_t time = 0; one < one_end || other < other_end;) {
        int64_t one_from = one < one_end ? max64(one->from, time) : INT64_MAX;
        int64_t other_from = other < other_end ? max64(other->from, time) : INT64_MAX;
        int64_t to = 0;
        if (one_from < other_from) {
            to = min64(one->to, other_from - 1);
            next = append(lowest, next, one, one_from, to);
        } else if (other_from < one_from) {
            to = min64(other->to, one_from - 1);
            next = append(lowest, next, other, other_from, to);
        } else {
            to = min64(one->to, other->to);
            next = append_lower(lowest, next, one, other, one_from, to);
        }
        time = to + 1;
        one += one < one_end && one->to == to;
        other += other < other_end && other->to == to;
    }
    return (size_t)(next - lowest);
}

/* Two straight lines cross once at most, so the rival wins on one stretch of the overlap. */
bool piece_yield_to(piece *part, const piece *rival, bool wins_ties) {
    int64_t from = max64(part->from, rival->from);
    int64_t to = min64(part->to, rival->to);
    if (from > to) {
        return true;
    }
    int64_t lead = piece_cost_at(part, from) - piece_cost_at(rival, from) - !wins_ties;
    int64_t final_lead = piece_cost_at(part, to) - piece_cost_at(rival, to) - !wins_ties;
    if (lead < 0 && final_lead < 0) {
        return true;
    }
    if (lead < 0) {
        from = to - final_lead / (part->slope - rival->slope);
    } else if (final_lead < 0) {
        to = from + lead / (rival->slope - part->slope);
    }
    if (from == part->from && to == part->to) {
        return false;
    }
    if (from == part->from) {
        piece_start_at(part, to + 1);
    } else if (to == part->to) {
        part->to = from - 1;
    }
    return true;
}

packed_pieces pieces_pack(const piece *list, size_t count, int64_t handover) {
    const piece *end = list + count;
    while (list->to < handover) {
        list++;
    }
    packed_pieces packed = {piece_cost_at(list, handover), {handover}, {0}};
    for (size_t used = 0; list < end; list++) {
        used += list->slope > 0 && used < PACKED_PIECES - 1;
        packed.ends[used] = list->to;
        packed.slopes[used - (used > 0)] = list->slope;
    }
    return packed;
}

size_t pieces_unpack(const packed_pieces *packed, piece list[PACKED_PIECES]) {
    list[0] = (piece){0, packed->ends[0], packed->cost, 0, 0};
    size_t count = 1;
    for (; count < PACKED_PIECES && packed->slopes[count - 1] > 0; count++) {
        const piece *last = &list[count - 1];
        list[count] = (piece){last->to, packed->ends[count], piece_cost_at(last, last->to),
                              packed->slopes[count - 1], 0};
    }
    return count;
}
