/* The whole search against exhaustive search, on thousands of small instances. */
#include "bnb/proving.h"

#include <criterion/criterion.h>

static trial varied_trial(sample *drawn) {
    trial conditions = unaided_trial();
    conditions.settings.direction = (bnb_direction)random_below(&drawn->random, 3);
    conditions.settings.raises_cutoff = random_below(&drawn->random, 2);
    conditions.settings.sweeps = random_below(&drawn->random, 2);
    conditions.settings.backs_off = random_below(&drawn->random, 2);
    return conditions;
}

static void compare_plain_solvers(sample *drawn) {
    const problem *p = &drawn->problem;
    cr_assert_eq(exhaustive_optimum(p), best_arrangement(p, drawn->order, 0, p->jobs).cost);
}

Test(search, the_subset_programme_agrees_with_trying_every_order) {
    for_each_sample(500, 1, 6, compare_plain_solvers);
}

static void prove_in_each_direction(sample *drawn) {
    int64_t optimum = exhaustive_optimum(&drawn->problem);
    trial conditions = varied_trial(drawn);
    for (bnb_direction way = DIRECTION_AUTO; way <= DIRECTION_BACKWARD; way++) {
        conditions.settings.direction = way;
        expect_proof(drawn, &conditions, optimum);
    }
}

Test(search, all_rules_together_keep_the_optimum) {
    for_each_tardiness_sample(scaled(2500), 1, 9, prove_in_each_direction);
}

static int uses[RULE_COUNT];

/* A rule that only sharpens another bound shows in the nodes, and not in a statistic. */
static bool was_used(const rule_info *info, const trial_result *with, const trial_result *without) {
    return with->nodes != without->nodes ||
           (info->statistic != NULL && statistic(with, info->statistic) > 0);
}

/* Some rules work only in sweeps, so in every other sample the rule has what a sweep needs. */
static void prove_with_each_rule_alone(sample *drawn) {
    int64_t optimum = exhaustive_optimum(&drawn->problem);
    trial conditions = varied_trial(drawn);
    uint32_t others =
        RULE_BIT(RULE_COST) | (drawn->seed % 2 ? RULE_BIT(RULE_PRICE) | RULE_BIT(RULE_MEMO) : 0);
    conditions.settings.rules = others;
    trial_result without = expect_proof(drawn, &conditions, optimum);
    for (const rule_info *info = rule_table; info < rule_table + RULE_COUNT; info++) {
        conditions.settings.rules = others | RULE_BIT(info->rule);
        trial_result with = expect_proof(drawn, &conditions, optimum);
        uses[info->rule] += was_used(info, &with, &without);
    }
}

Test(search, each_rule_alone_prunes_and_keeps_the_optimum) {
    for_each_sample(600, 2, 7, prove_with_each_rule_alone);
    for_each_floor_sample(200, 2, 6, prove_with_each_rule_alone);
    for (int rule = 0; rule < RULE_COUNT; rule++) {
        cr_assert(uses[rule] > 0, "rule %d", rule);
    }
}

static void prove_with_random_rules(sample *drawn) {
    int64_t optimum = exhaustive_optimum(&drawn->problem);
    for (int i = 0; i < 4; i++) {
        trial conditions = varied_trial(drawn);
        conditions.settings.rules = (uint32_t)random_bits(&drawn->random) & ALL_RULES;
        expect_proof(drawn, &conditions, optimum);
    }
}

Test(search, any_mix_of_rules_keeps_the_optimum) {
    for_each_tardiness_sample(scaled(2000), 2, 7, prove_with_random_rules);
}

static void prove_with_random_switches(sample *drawn) {
    int64_t optimum = exhaustive_optimum(&drawn->problem);
    bool suits_lee = problem_has(&drawn->problem, PLAIN_PROBLEM);
    for (int i = 0; i < 4; i++) {
        trial conditions = varied_trial(drawn);
        if (i >= 2) {
            conditions.settings = i == 3 && suits_lee ? bnb_lee_settings() : bnb_exact_settings();
            conditions.settings.threads = 1;
        }
        restrict_at_random(&conditions.settings, &drawn->random);
        expect_proof(drawn, &conditions, optimum);
    }
}

Test(search, any_mix_of_switches_keeps_the_optimum) {
    for_each_tardiness_sample(scaled(900), 2, 7, prove_with_random_switches);
}

static int helped;

/* The order is an optimal one, so it lowers the cost to where the search prunes most. */
static void offer_at_random_points(sample *drawn) {
    const problem *p = &drawn->problem;
    int64_t optimum = exhaustive_optimum(p);
    int order[EXHAUSTIVE_MAX_JOBS];
    trial conditions = varied_trial(drawn);
    conditions.found_order = order;
    int64_t nodes = expect_proof(drawn, &conditions, optimum).nodes;
    conditions.found_order = NULL;
    conditions.offer = order;
    for (int i = 0; i < 5; i++) {
        conditions.offer_at_poll = 1 + random_below(&drawn->random, 8 << i);
        helped += expect_proof(drawn, &conditions, optimum).nodes < nodes;
    }
}

Test(search, an_order_may_be_offered_at_any_moment) {
    for_each_floor_sample(scaled(240), 5, 8, offer_at_random_points);
    for_each_tardiness_sample(scaled(240), 5, 9, offer_at_random_points);
    cr_assert_gt(helped, scaled(300));
}

static void prove_as_shipped(sample *drawn) {
    int64_t optimum = exhaustive_optimum(&drawn->problem);
    trial conditions = {.settings = bnb_exact_settings()};
    conditions.settings.threads = 1;
    expect_proof(drawn, &conditions, optimum);
    conditions.settings = bnb_lee_settings();
    conditions.settings.threads = 1;
    conditions.settings.constructs = drawn->seed % 2;
    trial_result result = expect_proof(drawn, &conditions, optimum);
    cr_assert_eq(statistic(&result, "memo-entries"), 0);
    cr_assert_eq(statistic(&result, "nodes-backward"), 0);
}

Test(search, exact_and_lee_find_the_optimum) {
    for_each_sample(scaled(3000), 1, 8, prove_as_shipped);
}

static int clustered;

/* Without dominance the search lasts long enough for every lane to get prices of its own. */
static void prove_by_prices_alone(sample *drawn) {
    trial conditions = varied_trial(drawn);
    conditions.settings.rules = RULE_BIT(RULE_PRICE) | RULE_BIT(RULE_OPENING);
    trial_result result = expect_proof(drawn, &conditions, exhaustive_optimum(&drawn->problem));
    clustered += result.nodes > 256;
}

Test(search, prices_tuned_on_clusters_keep_the_optimum) {
    for_each_tardiness_sample(300, 9, 10, prove_by_prices_alone);
    cr_assert(clustered > 20);
}

static int64_t evictions;

static void prove_in_the_least_memory(sample *drawn) {
    trial conditions = varied_trial(drawn);
    conditions.settings.rules = RULE_BIT(RULE_MEMO) | (drawn->seed % 2 ? ALL_RULES : 0);
    conditions.settings.memory_limit = 16 << 10;
    conditions.stop_at_poll = 1;
    while (run_trial(&drawn->problem, &conditions).status == BNB_MEMORY_LIMIT_TOO_LOW) {
        conditions.settings.memory_limit += 4 << 10;
    }
    conditions.stop_at_poll = 0;
    trial_result result = expect_proof(drawn, &conditions, exhaustive_optimum(&drawn->problem));
    cr_assert(statistic(&result, "memo-bytes") <= 4 << 10);
    evictions += statistic(&result, "memo-evictions");
}

Test(search, a_tiny_memo_evicts_and_the_proof_goes_on) {
    for_each_sample(scaled(200), 6, 9, prove_in_the_least_memory);
    cr_assert(evictions > scaled(1000));
}

static int interrupted;

static void stop_at_random_points(sample *drawn) {
    int64_t optimum = exhaustive_optimum(&drawn->problem);
    for (int i = 0; i < 6; i++) {
        trial conditions = varied_trial(drawn);
        conditions.settings.improves = i == 0;
        conditions.stop_at_poll = 1 + random_below(&drawn->random, 8 << i);
        trial_result result = run_trial(&drawn->problem, &conditions);
        cr_assert(max64(result.lower_bound, result.highest_reported_bound) <= optimum, "seed %d",
                  drawn->seed);
        cr_assert_eq(result.stopped,
                     result.lower_bound == result.value ? STOP_PROVEN : STOP_INTERRUPT);
        interrupted += result.stopped == STOP_INTERRUPT;
    }
}

Test(search, the_bound_is_valid_wherever_it_stops) {
    for_each_tardiness_sample(scaled(1000), 5, 9, stop_at_random_points);
    cr_assert(interrupted > scaled(1000));
}

static int out_of_nodes;

static void stop_at_a_node_limit(sample *drawn) {
    trial conditions = varied_trial(drawn);
    conditions.node_limit = 1 + random_below(&drawn->random, 60);
    trial_result result = run_trial(&drawn->problem, &conditions);
    trial_result again = run_trial(&drawn->problem, &conditions);
    cr_assert(result.lower_bound <= exhaustive_optimum(&drawn->problem), "seed %d", drawn->seed);
    cr_assert(result.nodes == again.nodes && result.value == again.value &&
                  result.lower_bound == again.lower_bound,
              "seed %d", drawn->seed);
    cr_assert(result.stopped == STOP_PROVEN ||
              (result.stopped == STOP_NODE_LIMIT && result.nodes >= conditions.node_limit));
    out_of_nodes += result.stopped == STOP_NODE_LIMIT;
}

Test(search, a_node_limit_ends_it_repeatably_with_a_valid_bound) {
    for_each_tardiness_sample(scaled(300), 6, 9, stop_at_a_node_limit);
    cr_assert_gt(out_of_nodes, scaled(100));
}

static int stopped_by_gap;

static void stop_at_a_gap(sample *drawn) {
    trial conditions = varied_trial(drawn);
    conditions.gap = 0.2;
    trial_result result = run_trial(&drawn->problem, &conditions);
    cr_assert(result.lower_bound <= exhaustive_optimum(&drawn->problem), "seed %d", drawn->seed);
    cr_assert(5 * (result.value - result.lower_bound) <= result.value, "seed %d", drawn->seed);
    stopped_by_gap += result.stopped == STOP_GAP;
}

Test(search, a_gap_ends_it_early_with_a_valid_bound) {
    for_each_sample(scaled(1000), 5, 9, stop_at_a_gap);
    cr_assert(stopped_by_gap > scaled(100));
}

static void prove_near_overflow(sample *drawn) {
    problem *p = &drawn->problem;
    stretch_towards_overflow(&drawn->random, p);
    cr_assert(problem_in_range(p));
    trial conditions = varied_trial(drawn);
    conditions.settings.constructs = conditions.settings.improves = drawn->seed % 2;
    expect_proof(drawn, &conditions, exhaustive_optimum(p));
}

Test(search, values_at_the_edge_of_the_range_stay_exact) {
    for_each_tardiness_sample(scaled(1500), 2, 8, prove_near_overflow);
}

/* Adds jobs that take no time, so that the real ones get numbers in every word of a set. */
static void prove_among_many_jobs(sample *drawn) {
    const problem *small = &drawn->problem;
    int64_t optimum = exhaustive_optimum(small);
    problem wide;
    cr_assert(problem_init(&wide, JOB_SET_CAPACITY, small->machines));
    for (int job = 0; job < small->jobs; job++) {
        int at = JOB_SET_CAPACITY - 1 - 83 * job;
        wide.assembly[at] = small->assembly[job];
        wide.setup[at] = small->setup[job];
        wide.due[at] = small->due[job];
        wide.weight[at] = small->weight[job];
        for (int k = 0; k < small->machines; k++) {
            wide.component[at * small->machines + k] = job_components(small, job)[k];
        }
    }
    trial conditions = varied_trial(drawn);
    trial_result result = run_trial(&wide, &conditions);
    cr_assert(result.value == optimum && result.lower_bound == optimum, "seed %d", drawn->seed);
    problem_free(&wide);
}

Test(search, the_largest_job_sets_work) {
    for_each_sample(scaled(6), 4, 6, prove_among_many_jobs);
}
