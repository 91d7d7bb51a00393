#include "dominance/reorder.h"
#include "support/sample.h"

#include <criterion/criterion.h>

static int prefixes_pruned;
static int suffixes_pruned;

static void check_every_depth(sample *drawn) {
    const problem *p = &drawn->problem;
    int64_t cost = plain_outcome(p, drawn->order, p->jobs).cost;
    for (int depth = 2; depth <= p->jobs; depth++) {
        if (prefix_can_be_reordered(p, &drawn->prefixes[depth], depth)) {
            prefixes_pruned++;
            outcome own = plain_outcome(p, drawn->order, depth);
            outcome best = best_arrangement(p, drawn->order, 0, depth);
            cr_assert(best.cost < cost || best.makespan < own.makespan, "seed %d", drawn->seed);
        }
        if (suffix_can_be_reordered(p, &drawn->suffixes[depth], depth)) {
            suffixes_pruned++;
            cr_assert(best_arrangement(p, drawn->order, p->jobs - depth, p->jobs).cost < cost,
                      "seed %d", drawn->seed);
        }
    }
}

Test(reorder, prunes_only_where_a_strictly_better_order_exists) {
    for_each_sample(5000, 2, 6, check_every_depth);
    cr_assert(prefixes_pruned > 1000 && suffixes_pruned > 1000);
}
