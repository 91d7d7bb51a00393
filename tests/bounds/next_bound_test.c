#include "bounds/assembly/next_bound.h"

#include "support/sample.h"

#include <criterion/criterion.h>

static int raised;

static void bound_each_prefix(sample *drawn) {
    const problem *p = &drawn->problem;
    for (int depth = 0; depth < p->jobs; depth++) {
        const prefix *node = &drawn->prefixes[depth];
        job_list open;
        job_set_list(&node->open, p->jobs, &open);
        int64_t bound = next_bound(&drawn->rows, node, node->label, &open);
        cr_assert(bound <= best_arrangement(p, drawn->order, depth, p->jobs).cost, "seed %d",
                  drawn->seed);
        raised += open.count > 1 && bound > node->label.cost;
    }
}

Test(next_bound, is_below_every_completion) {
    for_each_sample(3000, 1, 6, bound_each_prefix);
    cr_assert_gt(raised, 3000);
}
