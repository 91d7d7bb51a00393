#include "dominance/assembly/reorder.h"
#include "support/sample.h"

#include <criterion/criterion.h>

static int prefixes_pruned;
static int suffixes_pruned;

typedef struct {
    const sample *drawn;
    int depth;
    outcome prefix;
    int64_t total;
    bool found;
} quest;

static void look_for_better_prefix(void *context) {
    quest *wanted = context;
    const sample *drawn = wanted->drawn;
    outcome other = plain_outcome(&drawn->problem, drawn->order, wanted->depth);
    bool gains = other.cost < wanted->prefix.cost ||
                 (other.cost == wanted->prefix.cost && other.makespan < wanted->prefix.makespan);
    int64_t total = plain_outcome(&drawn->problem, drawn->order, drawn->problem.jobs).cost;
    wanted->found = wanted->found || (gains && total <= wanted->total);
}

static void check_every_depth(sample *drawn) {
    const problem *p = &drawn->problem;
    int64_t cost = plain_outcome(p, drawn->order, p->jobs).cost;
    for (int depth = 2; depth <= p->jobs; depth++) {
        if (prefix_can_be_reordered(p, &drawn->prefixes[depth], depth)) {
            prefixes_pruned++;
            quest wanted = {drawn, depth, plain_outcome(p, drawn->order, depth), cost, false};
            for_each_arrangement(drawn->order, 0, depth, look_for_better_prefix, &wanted);
            cr_assert(wanted.found, "seed %d", drawn->seed);
        }
        const suffix *node = &drawn->suffixes[depth];
        if (suffix_can_be_reordered(p, node, depth, node->pieces, node->count)) {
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
