#include "model/pieces.h"

#include "base/random.h"

#include <criterion/criterion.h>

enum { MOST_PIECES = 6, LAST_HANDOVER = 100 };

static size_t draw_pieces(random_stream *random, uint64_t first_name, piece *drawn) {
    size_t count = 1 + (size_t)random_below(random, MOST_PIECES);
    int64_t next = 0;
    for (size_t i = 0; i < count; i++) {
        drawn[i].from = next + random_below(random, 3);
        drawn[i].to = drawn[i].from + random_below(random, 12);
        drawn[i].cost = random_below(random, 30);
        drawn[i].slope = random_below(random, 5);
        drawn[i].name = first_name + i;
        next = drawn[i].to + 1;
    }
    return count;
}

static int64_t least_at(const piece *pieces, size_t count, int64_t handover) {
    int64_t least = INT64_MAX;
    for (const piece *line = pieces; line < pieces + count; line++) {
        if (line->from <= handover && handover <= line->to) {
            least = min64(least, piece_cost_at(line, handover));
        }
    }
    return least;
}

Test(pieces, a_merge_is_the_lower_envelope_and_names_its_sources) {
    random_stream random = {1};
    for (int round = 0; round < 20000; round++) {
        piece both[2 * MOST_PIECES];
        piece lowest[8 * MOST_PIECES];
        size_t first = draw_pieces(&random, 0, both);
        size_t second = draw_pieces(&random, first, both + first);
        size_t count = pieces_merge(both, first, both + first, second, lowest);
        bool is_right = count <= 4 * (first + second);
        for (int64_t at = 0; at <= LAST_HANDOVER; at++) {
            is_right &= least_at(lowest, count, at) == least_at(both, first + second, at);
        }
        for (const piece *line = lowest; line < lowest + count; line++) {
            is_right &= line->from <= line->to && (line == lowest || line[-1].to < line->from);
            is_right &= least_at(&both[line->name], 1, line->from) == line->cost;
            is_right &= least_at(&both[line->name], 1, line->to) == piece_cost_at(line, line->to);
        }
        cr_assert(is_right, "round %d", round);
    }
}

static piece random_piece(random_stream *random) {
    int64_t from = random_below(random, 12);
    return (piece){from, from + random_below(random, 20), random_below(random, 30),
                   random_below(random, 4), 0};
}

static bool is_beaten(const piece *line, const piece *rival, bool wins_ties, int64_t time) {
    return time >= rival->from && time <= rival->to &&
           piece_cost_at(rival, time) < piece_cost_at(line, time) + wins_ties;
}

Test(pieces, one_yields_exactly_those_handovers_at_its_ends_where_the_rival_wins) {
    int pruned = 0;
    int narrowed = 0;
    for (uint64_t seed = 0; seed < 30000; seed++) {
        random_stream random = {seed};
        piece whole = random_piece(&random);
        piece rival = random_piece(&random);
        bool wins_ties = seed % 2;
        int64_t from = whole.from;
        int64_t to = whole.to;
        for (; from <= to && is_beaten(&whole, &rival, wins_ties, from); from++) {
        }
        for (; from <= to && is_beaten(&whole, &rival, wins_ties, to); to--) {
        }
        piece left = whole;
        bool is_left = piece_yield_to(&left, &rival, wins_ties);
        cr_assert_eq(is_left, from <= to, "seed %lu", seed);
        cr_assert(!is_left || (left.from == from && left.to == to &&
                               left.cost == piece_cost_at(&whole, from)),
                  "seed %lu", seed);
        pruned += !is_left;
        narrowed += is_left && to - from < whole.to - whole.from;
    }
    cr_assert(pruned > 1000 && narrowed > 1000);
}
