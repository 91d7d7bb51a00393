#include "heuristics/assembly/ils.h"
#include "support/sample.h"

#include <criterion/criterion.h>
#include <math.h>

static int64_t cost_after_search(sample *drawn, int instalments) {
    monitor watch;
    incumbent best;
    ils search;
    monitor_init(&watch, &(monitor_settings){.time_limit = INFINITY});
    cr_assert(incumbent_init(&best, &drawn->problem, &watch));
    cr_assert(ils_init(&search, &best, 7, &drawn->memory));
    incumbent_offer(&best, drawn->order);
    for (int i = 0; i < instalments; i++) {
        ils_run(&search, 400000 / instalments);
    }
    int64_t cost = plain_outcome(&drawn->problem, best.sequence, drawn->problem.jobs).cost;
    cr_assert_eq(cost, watch.value);
    incumbent_free(&best);
    return cost;
}

static void expect_optimum(sample *drawn) {
    cr_assert_eq(cost_after_search(drawn, 1 + drawn->seed % 5), exhaustive_optimum(&drawn->problem),
                 "seed %d", drawn->seed);
}

Test(ils, finds_the_optimum_of_small_instances_in_any_instalments) {
    for_each_sample(scaled(150), 1, 9, expect_optimum);
}
