#include "support/sample.h"

#include <criterion/criterion.h>
#include <string.h>

static void check_every_depth(sample *drawn) {
    const problem *p = &drawn->problem;
    int64_t total = plain_outcome(p, drawn->order, p->jobs).cost;
    for (int depth = 0; depth <= p->jobs && total < p->ceiling; depth++) {
        suffix node = drawn->suffixes[depth];
        outcome before = plain_outcome(p, drawn->order, p->jobs - depth);
        cr_assert(node.earliest <= before.makespan && node.count <= (size_t)depth + 1);
        for (size_t i = 1; i < node.count; i++) {
            cr_assert(node.pieces[i].from == node.pieces[i - 1].to + 1 &&
                          node.pieces[i].slope > node.pieces[i - 1].slope,
                      "seed %d", drawn->seed);
        }
        suffix_drop_before(&node, before.makespan);
        cr_assert(node.count > 0 && node.pieces->from == before.makespan, "seed %d", drawn->seed);
        cr_assert_eq(node.pieces->cost, total - before.cost, "seed %d", drawn->seed);
    }
}

static int overstated;

static void pack_every_depth(sample *drawn) {
    for (int depth = 0; depth <= drawn->problem.jobs && drawn->suffixes[depth].count > 0; depth++) {
        const suffix *node = &drawn->suffixes[depth];
        const piece *last = &node->pieces[node->count - 1];
        int64_t from = random_between(&drawn->random, node->pieces->from, last->to);
        from = drawn->seed % 2 ? from : node->pieces->from;
        packed_pieces packed = pieces_pack(node->pieces, node->count, from);
        piece stored[PACKED_PIECES];
        size_t count = pieces_unpack(&packed, stored);
        cr_assert_eq(stored[count - 1].to, last->to);
        for (const piece *part = stored; part < stored + count; part++) {
            int64_t time = random_between(&drawn->random, part->from, part->to);
            suffix cut = *node;
            piece copy[EXHAUSTIVE_MAX_JOBS + 1];
            cut.pieces = memcpy(copy, node->pieces, node->count * sizeof *copy);
            suffix_drop_before(&cut, time);
            cr_assert(piece_cost_at(part, time) >= cut.pieces->cost, "seed %d", drawn->seed);
            cr_assert(part > stored || time < from || part->cost == cut.pieces->cost);
            overstated += time >= from && piece_cost_at(part, time) > cut.pieces->cost;
        }
    }
}

Test(suffix, packing_its_pieces_never_understates_its_cost) {
    for_each_tardiness_sample(3000, 1, 20, pack_every_depth);
    cr_assert(overstated > 10, "%d", overstated);
}

Test(suffix, its_pieces_are_convex_and_give_the_plain_cost_at_the_real_handover) {
    for_each_tardiness_sample(5000, 1, 12, check_every_depth);
}
