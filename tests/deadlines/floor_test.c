/* Every cost and every mix of features, against exhaustive search. */
#include "bnb/proving.h"
#include "heuristics/deadlines/conflict.h"
#include "heuristics/deadlines/moore.h"
#include "model/order.h"

#include <criterion/criterion.h>
#include <string.h>

enum { MOST_FREE_JOBS = 5, MOST_FREE_MACHINES = 3 };

/* An order for each machine, with assembly last. */
typedef struct {
    const problem *p;
    int orders[MOST_FREE_MACHINES + 1][MOST_FREE_JOBS];
    int machine;
    int64_t least;
} free_orders;

static int64_t cost_of_free_orders(const free_orders *all) {
    const problem *p = all->p;
    int64_t ready_at[MOST_FREE_JOBS] = {0};
    for (int k = 0; k < p->machines; k++) {
        int64_t time = p->busy_until[k];
        for (const int *job = all->orders[k]; job < all->orders[k] + p->jobs; job++) {
            int64_t work = p->component[*job * p->machines + k];
            time += work;
            ready_at[*job] = max64(ready_at[*job], work > 0 ? time : 0);
        }
    }
    outcome result = nothing_placed(p);
    for (int at = 0; at < p->jobs; at++) {
        int job = all->orders[p->machines][at];
        result = append_job(p, result, job, max64(ready_at[job], p->parts_ready[job]));
    }
    return result.cost;
}

static void order_next_machine(void *context) {
    free_orders *all = context;
    if (all->machine > all->p->machines) {
        all->least = min64(all->least, cost_of_free_orders(all));
        return;
    }
    for_each_arrangement(all->orders[all->machine++], 0, all->p->jobs, order_next_machine, all);
    all->machine--;
}

static trial shipped_trial(void) {
    trial conditions = {.settings = bnb_exact_settings()};
    conditions.settings.threads = 1;
    conditions.settings.memory_limit = 64 << 20;
    return conditions;
}

static int compared;

static void compare_with_free_orders(sample *drawn) {
    const problem *p = &drawn->problem;
    if (p->machines > MOST_FREE_MACHINES || p->jobs + p->machines > 6) {
        return;
    }
    free_orders all = {.p = p, .least = INT64_MAX};
    for (int k = 0; k <= p->machines; k++) {
        memcpy(all.orders[k], drawn->order, (size_t)p->jobs * sizeof(int));
    }
    order_next_machine(&all);
    trial conditions = shipped_trial();
    expect_proof(drawn, &conditions, all.least);
    compared += p->machines > 0;
}

Test(floor, no_machine_gains_by_an_order_of_its_own) {
    for_each_floor_sample(scaled(6000), 2, MOST_FREE_JOBS, compare_with_free_orders);
    cr_assert_gt(compared, scaled(1800));
}

static int infeasible;
static int64_t deadline_prunes;

static void prove_in_many_ways(sample *drawn) {
    if (drawn->seed % 8 == 0 && problem_total_weight(&drawn->problem) >= drawn->problem.jobs) {
        stretch_towards_overflow(&drawn->random, &drawn->problem);
    }
    if (!problem_in_range(&drawn->problem)) {
        return;
    }
    int64_t optimum = exhaustive_optimum(&drawn->problem);
    infeasible += optimum == drawn->problem.ceiling;
    trial conditions = shipped_trial();
    expect_proof(drawn, &conditions, optimum);
    conditions = unaided_trial();
    for (int round = 0; round < 3; round++) {
        trial_result result = expect_proof(drawn, &conditions, optimum);
        deadline_prunes += max64(statistic(&result, "pruned-by-deadlines"), 0);
        conditions.settings.short_dives = 1 - round % 2;
        conditions.settings.sweeps = random_below(&drawn->random, 2);
        conditions.settings.backs_off = random_below(&drawn->random, 2);
        conditions.settings.rules = drawn->problem.jobs <= 7
                                        ? (uint32_t)random_bits(&drawn->random) & ALL_RULES
                                        : ALL_RULES;
    }
}

Test(floor, any_mix_of_rules_keeps_the_optimum) {
    for_each_floor_sample(scaled(4200), 1, 10, prove_in_many_ways);
    cr_assert(infeasible > scaled(200) && deadline_prunes > scaled(600), "%d", infeasible);
}

static int resorted[COST_GREATEST + 1];

static void prove_by_last_resort(sample *drawn) {
    if (drawn->seed % 8 == 0 && problem_total_weight(&drawn->problem) >= drawn->problem.jobs) {
        stretch_towards_overflow(&drawn->random, &drawn->problem);
    }
    if (problem_in_range(&drawn->problem)) {
        trial conditions = unaided_trial();
        conditions.settings.resort_delay = RESORT_AT_ONCE;
        conditions.ranks = drawn->seed % 16 == 1 ? 2 : 1;
        trial_result result = expect_proof(drawn, &conditions, exhaustive_optimum(&drawn->problem));
        resorted[drawn->problem.cost] += statistic(&result, "last-resorts") > 0;
    }
}

Test(floor, the_last_resort_finds_the_optimum_of_every_cost) {
    for_each_floor_sample(scaled(4800), 4, 11, prove_by_last_resort);
    cr_assert(resorted[COST_TARDINESS] > scaled(300) && resorted[COST_LATE_JOBS] > scaled(300) &&
                  resorted[COST_GREATEST] > scaled(300),
              "%d, %d, %d", resorted[0], resorted[1], resorted[2]);
}

static void stop_early(sample *drawn) {
    int64_t optimum = exhaustive_optimum(&drawn->problem);
    trial conditions = drawn->seed % 3 == 0 ? shipped_trial() : unaided_trial();
    conditions.gap = drawn->seed % 2 ? 0.2 : 0;
    conditions.stop_at_poll = drawn->seed % 2 ? 0 : 1 + random_below(&drawn->random, 60);
    trial_result result = run_trial(&drawn->problem, &conditions);
    cr_assert(result.lower_bound <= optimum && result.highest_reported_bound <= optimum, "seed %d",
              drawn->seed);
    cr_assert(result.stopped != STOP_GAP || result.value < drawn->problem.ceiling);
}

Test(floor, a_stopped_solve_has_a_valid_bound) {
    for_each_floor_sample(scaled(2400), 6, 10, stop_early);
}

static int largest_conflict;

static bool fit_together(problem *p, const int64_t *deadlines, const int *jobs, int count,
                         int spared) {
    for (int job = 0; job < p->jobs; job++) {
        p->deadline[job] = NEVER;
    }
    for (int i = 0; i < count; i++) {
        p->deadline[jobs[i]] = i == spared ? NEVER : deadlines[jobs[i]];
    }
    problem_survey(p);
    return exhaustive_optimum(p) < p->ceiling;
}

static void check_conflict(sample *drawn) {
    problem *p = &drawn->problem;
    if (problem_has(p, NO_DEADLINES) || exhaustive_optimum(p) < p->ceiling) {
        return;
    }
    int jobs[EXHAUSTIVE_MAX_JOBS];
    int64_t deadlines[EXHAUSTIVE_MAX_JOBS];
    memcpy(deadlines, p->deadline, (size_t)p->jobs * sizeof *deadlines);
    int count = conflict_find(p, jobs);
    for (int spared = -1; spared < count; spared++) {
        cr_assert_eq(fit_together(p, deadlines, jobs, count, spared), spared >= 0, "seed %d",
                     drawn->seed);
    }
    largest_conflict = (int)max64(largest_conflict, count);
}

Test(floor, the_jobs_named_conflict_and_none_can_be_spared) {
    for_each_floor_sample(scaled(3000), 1, 8, check_conflict);
    cr_assert_geq(largest_conflict, 4);
}

static void check_moore(sample *drawn) {
    problem *p = &drawn->problem;
    bool is_one_machine = drawn->seed % 2 == 0;
    p->cost = COST_LATE_JOBS;
    for (int job = 0; job < p->jobs && is_one_machine; job++) {
        p->weight[job] = 1;
        p->assembly[job] += !p->skips_assembly[job];
    }
    for (int i = 0; i < p->jobs * p->machines && is_one_machine; i++) {
        p->component[i] = 0;
    }
    problem_survey(p);
    on_time_rules rules;
    cr_assert(on_time_rules_init(&rules, p, &drawn->memory));
    int64_t optimum = exhaustive_optimum(p);
    cr_assert(optimum == p->ceiling || moore_bound(&rules) <= optimum, "seed %d", drawn->seed);
    cr_assert(p->properties != EMPTY_FLOOR || !is_one_machine || moore_bound(&rules) == optimum,
              "seed %d", drawn->seed);
}

Test(floor, moores_bound_holds_and_is_exact_on_one_machine) {
    for_each_floor_sample(scaled(3000), 1, 9, check_moore);
    for_each_sample(scaled(1200), 1, 9, check_moore);
}
