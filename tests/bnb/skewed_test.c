/* Sizes at which prices, lanes and threads are all at work, with values that strain them. No
 * heuristic helps, so the search has to find the optimum as well as prove it. */
#include "bnb/proving.h"

#include <criterion/criterion.h>

static void make_a_giant(sample *drawn) {
    problem *p = &drawn->problem;
    int giant = random_below(&drawn->random, p->jobs);
    int stage = random_below(&drawn->random, p->machines + 1);
    int64_t length = 1000 * (problem_horizon(p) + 1);
    *(stage < p->machines ? &p->component[giant * p->machines + stage] : &p->assembly[giant]) =
        length;
    p->weight[giant] = random_between(&drawn->random, 1, 30000);
    for (int job = 0; job < p->jobs; job++) {
        p->due[job] = random_between(&drawn->random, 0, length);
    }
}

static void make_rush_orders(sample *drawn) {
    problem *p = &drawn->problem;
    for (int left = 3; left > 0; left--) {
        int job = random_below(&drawn->random, p->jobs);
        p->weight[job] = random_between(&drawn->random, 1000, 1000000);
        p->due[job] /= 4;
    }
}

/* Leaves no common divisor, as the decimals of a spreadsheet do. */
static void make_huge_and_ragged(sample *drawn) {
    problem *p = &drawn->problem;
    stretch_towards_overflow(&drawn->random, p);
    for (int job = 0; job < p->jobs; job++) {
        p->assembly[job] -= random_between(&drawn->random, 0, p->assembly[job] / 100);
    }
}

static int64_t nodes_in_tails;
static int with_threads;

static void prove_skewed(sample *drawn) {
    static void (*const skews[])(sample *) = {make_a_giant, make_rush_orders, make_huge_and_ragged};
    skews[drawn->seed % 3](drawn);
    cr_assert(problem_in_range(&drawn->problem));
    int64_t optimum = exhaustive_optimum(&drawn->problem);
    for (bnb_direction way = DIRECTION_AUTO; way <= DIRECTION_BACKWARD; way++) {
        trial conditions = unaided_trial();
        conditions.settings.direction = way;
        conditions.settings.threads = 2;
        conditions.settings.first_budget = 4;
        conditions.settings.memory_limit = 512 << 20;
        trial_result result = expect_proof(drawn, &conditions, optimum);
        nodes_in_tails += statistic(&result, "nodes-tail");
        with_threads += statistic(&result, "idle-microseconds") > 0;
    }
}

Test(skewed, values_of_14_to_17_jobs_keep_the_optimum) {
    for_each_sample(scaled(48), 14, 17, prove_skewed);
    cr_assert(nodes_in_tails > scaled(1000) && with_threads > scaled(48), "%ld and %d",
              nodes_in_tails, with_threads);
}

Test(skewed, values_of_18_to_20_jobs_keep_the_optimum) {
    for_each_sample(scaled(6), 18, 20, prove_skewed);
}
