#include "support/sample.h"
#include "support/scratch.h"
#include "support/trial.h"

#include <criterion/criterion.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

/* Without prices or without the memo, a few jobs still make a search worth dividing. */
static trial varied_trial(sample *drawn) {
    static const uint32_t left_out[] = {0, RULE_BIT(RULE_PRICE), RULE_BIT(RULE_MEMO),
                                        RULE_BIT(RULE_PRICE) | LEE_BOUND_RULES};
    trial conditions = unaided_trial();
    conditions.settings.rules &= ~left_out[drawn->seed % 4];
    conditions.settings.direction = (bnb_direction)(drawn->seed / 4 % 3);
    conditions.settings.sweeps = drawn->seed / 12 % 3 > 0;
    conditions.settings.resort_delay =
        drawn->seed % 11 < 3 ? RESORT_AT_ONCE : conditions.settings.resort_delay;
    return conditions;
}

static void assert_valid(const sample *drawn, const trial_result *result, int64_t optimum) {
    cr_assert(result->status == BNB_DONE && result->lower_bound <= optimum &&
                  result->highest_reported_bound <= optimum && result->value >= optimum,
              "seed %d: status %d, bound %ld, optimum %ld", drawn->seed, result->status,
              result->lower_bound, optimum);
}

static int resumed[3];

static void stop_and_resume(sample *drawn) {
    int64_t optimum = exhaustive_optimum(&drawn->problem);
    scratch_checkpoint saved;
    scratch_open(&saved);
    trial conditions = varied_trial(drawn);
    conditions.settings.checkpoints = &saved.plan;
    trial_result result = {0};
    for (int run = 0; result.stopped != STOP_PROVEN; run++) {
        conditions.stop_at_poll = 1 + random_below(&drawn->random, 40 + 4 * run * run);
        conditions.settings.threads = random_below(&drawn->random, 16) == 0 ? 3 : 1;
        /* As when the memory of one run is too small for sweeps. */
        conditions.settings.sweeps ^= drawn->seed % 7 == 0;
        conditions.ranks = drawn->seed % 5 == 0 ? 1 + random_below(&drawn->random, 3) : 1;
        result = run_trial(&drawn->problem, &conditions);
        assert_valid(drawn, &result, optimum);
        resumed[conditions.settings.direction] +=
            result.stopped != STOP_PROVEN && result.nodes > 30;
    }
    cr_assert_eq(result.value, optimum, "seed %d", drawn->seed);
    scratch_close(&saved);
}

Test(long_proof, forced_stops_in_either_direction_end_at_the_optimum) {
    for_each_sample(scaled(360), 8, 11, stop_and_resume);
    cr_assert(resumed[DIRECTION_FORWARD] > scaled(100) &&
              resumed[DIRECTION_BACKWARD] > scaled(100));
}

Test(long_proof, so_they_do_with_any_cost_and_features) {
    for_each_floor_sample(scaled(600), 8, 11, stop_and_resume);
    cr_assert_gt(resumed[0] + resumed[1] + resumed[2], scaled(100));
}

static int kills;

/* Whether the child ended by itself. The parent uses one thread only, so that it may fork. */
static bool survives_for(int microseconds, const sample *drawn, const trial *conditions) {
    pid_t child = fork();
    cr_assert_geq(child, 0);
    if (child == 0) {
        _exit(run_trial(&drawn->problem, conditions).status != BNB_DONE);
    }
    usleep((useconds_t)microseconds);
    kill(child, SIGKILL);
    int status = 0;
    waitpid(child, &status, 0);
    cr_assert(status == 0 || (WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL));
    return status == 0;
}

static void kill_and_resume(sample *drawn) {
    int64_t optimum = exhaustive_optimum(&drawn->problem);
    scratch_checkpoint saved;
    scratch_open(&saved);
    trial conditions = varied_trial(drawn);
    conditions.settings.checkpoints = &saved.plan;
    trial look = conditions;
    look.stop_at_poll = 1;
    trial_result result = {0};
    for (int run = 1, ended = false; !ended; run++) {
        conditions.settings.threads = 1 + random_below(&drawn->random, 2);
        ended = survives_for(random_below(&drawn->random, 300 * run * run), drawn, &conditions);
        kills += !ended;
        result = run_trial(&drawn->problem, &look);
        assert_valid(drawn, &result, optimum);
    }
    cr_assert(result.value == optimum && result.lower_bound == optimum, "seed %d", drawn->seed);
    scratch_close(&saved);
}

Test(long_proof, kills_at_any_moment_end_at_the_optimum) {
    for_each_sample(scaled(36), 12, 13, kill_and_resume);
    cr_assert_gt(kills, scaled(36));
}

static int joined;

static void solve_on_ranks(sample *drawn) {
    trial conditions = varied_trial(drawn);
    conditions.ranks = 2 + random_below(&drawn->random, 3);
    conditions.settings.threads = random_below(&drawn->random, 16) == 0 ? 2 : 1;
    conditions.settings.improves = drawn->seed % 7 == 0;
    int64_t optimum = exhaustive_optimum(&drawn->problem);
    trial_result result = run_trial(&drawn->problem, &conditions);
    assert_valid(drawn, &result, optimum);
    cr_assert(result.value == optimum && result.stopped == STOP_PROVEN, "seed %d", drawn->seed);
    joined += result.report.threads == conditions.ranks * conditions.settings.threads;
}

Test(long_proof, ranks_find_the_optimum) {
    for_each_sample(scaled(360), 8, 11, solve_on_ranks);
    cr_assert_gt(joined, scaled(90));
}

Test(long_proof, so_they_do_on_any_floor) {
    for_each_floor_sample(scaled(600), 9, 12, solve_on_ranks);
    cr_assert_gt(joined, scaled(60));
}

static int lent;

static void sweep_on_ranks(sample *drawn) {
    trial conditions = unaided_trial();
    conditions.settings.direction = drawn->seed % 3 == 0 ? DIRECTION_BACKWARD : DIRECTION_FORWARD;
    conditions.settings.improves = drawn->seed % 4 == 0;
    conditions.settings.threads = drawn->seed % 16 == 0 ? 2 : 1;
    conditions.ranks = 2 + drawn->seed % 2;
    conditions.swaps = (swap_kind)(drawn->seed / 6 % SWAP_KINDS);
    int64_t optimum = exhaustive_optimum(&drawn->problem);
    trial_result result = run_trial(&drawn->problem, &conditions);
    assert_valid(drawn, &result, optimum);
    cr_assert(result.value == optimum && result.stopped == STOP_PROVEN, "seed %d", drawn->seed);
    lent += statistic(&result, "nodes-lent") > 0;
}

Test(long_proof, sweeps_that_ranks_share_find_the_optimum) {
    for_each_tardiness_sample(scaled(480), 11, 13, sweep_on_ranks);
    cr_assert(lent > scaled(60), "%d", lent);
}

static void resort_on_ranks(sample *drawn) {
    trial conditions = unaided_trial();
    conditions.settings.resort_delay = RESORT_AT_ONCE;
    conditions.ranks = 2 + drawn->seed % 2;
    conditions.swaps = (swap_kind)(drawn->seed / 6 % SWAP_KINDS);
    drawn->problem.cost = drawn->seed % 4 < 2 ? COST_GREATEST : COST_LATE_JOBS;
    for (int job = 0; job < drawn->problem.jobs && drawn->problem.cost == COST_GREATEST; job++) {
        drawn->problem.weight[job] = 1;
    }
    problem_survey(&drawn->problem);
    trial_result result = run_trial(&drawn->problem, &conditions);
    cr_assert(result.value == exhaustive_optimum(&drawn->problem) && result.stopped == STOP_PROVEN,
              "seed %d", drawn->seed);
    lent += statistic(&result, "nodes-lent") > 0;
}

Test(long_proof, so_does_the_last_resort) {
    for_each_sample(scaled(180), 11, 13, resort_on_ranks);
    cr_assert(lent > scaled(18), "%d", lent);
}
