#include "support/sample.h"

#include <criterion/criterion.h>

static void check_every_depth(sample *drawn) {
    const problem *p = &drawn->problem;
    int64_t total = plain_outcome(p, drawn->order, p->jobs).cost;
    for (int depth = 0; depth <= p->jobs; depth++) {
        suffix *node = &drawn->suffixes[depth];
        outcome before = plain_outcome(p, drawn->order, p->jobs - depth);
        int64_t cost = total - before.cost;
        cr_assert(node->earliest <= before.makespan && before.makespan <= node->latest);
        cr_assert_eq(curve_at(&node->cost, before.makespan), cost, "seed %d", drawn->seed);

        int64_t latest = node->latest;
        suffix_raise_earliest(node, before.makespan);
        suffix_cut_off(node, cost + 1);
        cr_assert_eq(node->cost.base, cost);
        cr_assert_eq(curve_at(&node->cost, node->latest), cost);
        cr_assert(node->latest == latest || curve_at(&node->cost, node->latest + 1) > cost);
    }
}

Test(suffix, its_curve_gives_the_plain_cost_at_the_real_handover) {
    for_each_sample(5000, 1, 12, check_every_depth);
}
