#include "companion/worked_case.h"
#include "heuristics/assembly/special_cases.h"
#include "model/order.h"
#include "support/sample.h"
#include "support/trial.h"

#include <criterion/criterion.h>
#include <math.h>

static void lengthen_assemblies(problem *p) {
    int64_t longest = 0;
    for (int job = 0; job < p->jobs; job++) {
        longest = max64(longest, longest_component(p, job));
    }
    for (int job = 0; job < p->jobs; job++) {
        p->assembly[job] += longest;
    }
}

static int proven;
static int sorted;

static void check_corollaries(sample *drawn) {
    problem *p = &drawn->problem;
    if (drawn->seed % 4 != 0) {
        lengthen_assemblies(p);
    }
    int64_t optimum = exhaustive_optimum(p);
    monitor watch;
    incumbent best;
    monitor_init(&watch, &(monitor_settings){.time_limit = INFINITY});
    cr_assert(incumbent_init(&best, p, &watch) && corollary2_offer(&best));
    cr_assert_eq(watch.lower_bound, corollary2_applies(p) ? optimum : 0, "seed %d", drawn->seed);
    proven += corollary2_applies(p);
    incumbent_free(&best);

    if (special_case_of(p) == SPECIAL_SHORTEST_FIRST) {
        wide_int spans[EXHAUSTIVE_MAX_JOBS];
        for (int job = 0; job < p->jobs; job++) {
            spans[job] = job_span(p, job);
        }
        order_by_ratio(drawn->order, p->jobs, spans, p->weight);
        cr_assert_eq(plain_outcome(p, drawn->order, p->jobs).cost, optimum, "seed %d", drawn->seed);
        sorted++;
    }
}

Test(special_cases, the_corollaries_are_optimal_wherever_they_claim_it) {
    for_each_sample(4000, 1, 7, check_corollaries);
    cr_assert(proven > 500 && sorted > 200);
}

static int detected;

static void check_theorem1(sample *drawn) {
    problem *p = &drawn->problem;
    for (int i = 0; i < p->jobs * p->machines; i++) {
        p->component[i] += 3;
    }
    if (special_case_of(p) != SPECIAL_DOMINANT_COMPONENTS) {
        return;
    }
    detected++;
    int64_t loads[PROBLEM_MAX_MACHINES] = {0};
    for (int i = 0; i < p->jobs; i++) {
        int job = drawn->order[i];
        cr_assert_eq(plain_outcome(p, drawn->order, i + 1).makespan,
                     loads_append(p, job, loads, loads) + p->assembly[job], "seed %d", drawn->seed);
    }
}

Test(special_cases, under_dominant_components_no_job_waits_for_assembly) {
    for_each_sample(3000, 2, 7, check_theorem1);
    cr_assert(detected > 300);
}

Test(special_cases, corollary_2_moves_one_job_to_the_front) {
    /* Shortest first costs 3 * 5 + 15 + 12 + 7 = 49. The second job first costs 3 * 1 + 18 + 10
     * + 7. */
    workbench bench;
    workbench_init(
        &bench, problem_from_rows(3, 1, (int64_t[]){1, 0, 0, 5, 5, 1, 0, 0, 6, 1, 1, 0, 0, 7, 2}),
        INFINITY);
    cr_assert_eq(special_case_of(&bench.problem), SPECIAL_DOMINANT_ASSEMBLY);
    cr_assert(corollary2_offer(&bench.best));
    expect_order(&bench, "102", 38);
}

Test(special_cases, exact_proves_dominant_assembly_at_any_size_without_a_search) {
    random_stream random = {1};
    problem p = random_problem(&random, 3000, 3000);
    lengthen_assemblies(&p);
    for (int job = 0; job < p.jobs; job++) {
        p.due[job] = 0;
    }
    trial_result result = run_trial(&p, &(trial){.settings = bnb_exact_settings()});
    cr_assert(result.stopped == STOP_PROVEN && result.nodes == 0);
    problem_free(&p);
}
