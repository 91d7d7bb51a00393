#include "bounds/assembly/makespan.h"
#include "support/sample.h"

#include <criterion/criterion.h>

static void check_every_depth(sample *drawn) {
    const problem *p = &drawn->problem;
    johnson_orders orders;
    cr_assert(johnson_orders_init(&orders, p, &drawn->memory));
    bool is_exact = orders.machines <= 1 && (p->machines == 0 || problem_has(p, ALL_ASSEMBLED));
    int64_t predicted = -1;
    for (int depth = 0; depth < p->jobs; depth++) {
        const suffix *node = &drawn->suffixes[depth];
        int open = p->jobs - depth;
        int64_t without[JOB_SET_CAPACITY] = {0};
        int64_t bound = johnson_bound(&orders, &node->open, node->open_span, without);
        int64_t shortest = best_arrangement(p, drawn->order, 0, open).makespan;
        cr_assert(is_exact ? bound == shortest : bound <= shortest, "seed %d", drawn->seed);
        cr_assert(depth == 0 || orders.machines == 0 || predicted == bound, "seed %d", drawn->seed);
        predicted = without[drawn->order[open - 1]];
    }
}

Test(makespan, johnson_is_a_bound_and_exact_on_one_component_machine) {
    for_each_tardiness_sample(3000, 1, 6, check_every_depth);
}
