#include "model/pieces.h"

static inline piece *append(piece *first, piece *next, const piece *line, int64_t from,
                            int64_t to) {
    int64_t cost = piece_cost_at(line, from);
    piece *last = next - (next > first);
    if (next > first && last->name == line->name && last->to + 1 == from &&
        last->slope == line->slope && piece_cost_at(last, from) == cost) {
        last->to = to;
        return next;
    }
    *next = (piece){from, to, cost, line->slope, line->name};
    return next + 1;
}

/* Of two pieces that both cover these handovers. */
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
