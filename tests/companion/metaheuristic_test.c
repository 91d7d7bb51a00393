#include "companion/assembly/annealing.h"
#include "companion/worked_case.h"
#include "methods/ils.h"
#include "support/sample.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

static const metaheuristic *const methods[] = {
    &ils_method,   &vls_method,   &hts_method,    &ais_method,    &n_sa_method,
    &n_psa_method, &aa_sa_method, &aa_psa_method, &lz_hga_method, &mzy_sa_method};
enum { METHOD_COUNT = sizeof methods / sizeof(const metaheuristic *) };

typedef struct {
    const char *name;
    double value;
} setting;

/* `settings` ends with one that has no name. */
static void run_with(const metaheuristic *method, const setting *settings, uint64_t seed,
                     workbench *bench) {
    double values[MOST_PARAMETERS];
    for (int i = 0; method->parameters[i].name != NULL; i++) {
        cr_assert(i < MOST_PARAMETERS);
        values[i] = method->parameters[i].default_value;
        for (const setting *each = settings; each->name != NULL; each++) {
            values[i] =
                strcmp(each->name, method->parameters[i].name) == 0 ? each->value : values[i];
        }
    }
    cr_assert(metaheuristic_run(method, values, seed, &bench->best));
}

static const setting defaults[] = {{NULL, 0}};
static const setting brief[] = {{"iterations", 3}, {"generations", 3}, {"repetitions", 1},
                                {"cooling", 0.5},  {"patience", 1},    {NULL, 0}};

static void expect_run(const metaheuristic *method, const setting *settings, double time_limit,
                       const char *order, int64_t cost) {
    workbench bench;
    workbench_init(&bench, worked_problem(), time_limit);
    run_with(method, settings, 1, &bench);
    expect_order(&bench, order, cost);
}

Test(metaheuristic, without_time_each_gives_its_first_order) {
    expect_run(&vls_method, defaults, 0, "14203", 82);    /* Framinan's own heuristic */
    expect_run(&hts_method, defaults, 0, "14023", 85);    /* S2 beats S1 and S3 */
    expect_run(&n_sa_method, defaults, 0, "40213", 80);   /* longest operations 5 7 6 7 4 */
    expect_run(&aa_sa_method, defaults, 0, "40213", 80);  /* the same, as due dates are 0 */
    expect_run(&mzy_sa_method, defaults, 0, "01234", 85); /* equal due dates */
}

Test(metaheuristic, vls_takes_the_first_better_swap_from_the_back) {
    expect_run(&vls_method, (setting[]){{"iterations", 1}, {NULL, 0}}, INFINITY, "04213", 80);
}

Test(metaheuristic, hts_takes_the_best_of_all_swaps) {
    /* From 14023 the three best cost 81, 82 and 83. */
    expect_run(&hts_method, (setting[]){{"iterations", 1}, {"chance", 0}, {NULL, 0}}, INFINITY,
               "12043", 81);
}

Test(metaheuristic, each_finds_the_optimum_of_the_worked_case) {
    for (int i = 0; i < METHOD_COUNT; i++) {
        workbench bench;
        workbench_init(&bench, worked_problem(), INFINITY);
        run_with(methods[i], defaults, 1, &bench);
        cr_assert_eq(bench.watch.value, WORKED_OPTIMUM, "method %d", i);
        workbench_free(&bench);
    }
}

static int proposals;
static int acceptances;

/* From the cheaper order of two jobs it proposes a loss of a fifth, and from the other a gain. */
static void propose_and_count(trajectory *path, candidate *kept) {
    bool at_cheaper = path->timeline.sequence[0] == 0;
    proposals += at_cheaper;
    acceptances += !at_cheaper;
    trajectory_compare(path, (move){MOVE_SWAP, 0, 1}, kept);
}

static void anneal_two_jobs(trajectory *path) {
    trajectory_set(path, (int[]){0, 1});
    anneal(path, (annealing){.propose = propose_and_count});
}

Test(metaheuristic, annealing_accepts_a_relative_loss_as_published) {
    const kb_parameter_info parameters[] = {ANNEALING_PARAMETERS(0.2, 0.15, 0.5, 100000),
                                            END_OF_PARAMETERS};
    workbench bench;
    workbench_init(&bench, problem_from_rows(2, 0, (int64_t[]){1, 0, 0, 400, 1, 0, 0, 700}),
                   INFINITY);
    run_with(&(metaheuristic){parameters, anneal_two_jobs}, defaults, 1, &bench);
    cr_assert_eq(proposals + acceptances, 100000);
    cr_assert_float_eq((double)acceptances / proposals, exp(-0.2 / 0.2), 0.01);
    expect_order(&bench, "01", 1500);
}

static int64_t cost_of_run(const metaheuristic *method, const setting *settings, int seed,
                           int order[EXHAUSTIVE_MAX_JOBS]) {
    random_stream random = {(uint64_t)seed};
    workbench bench;
    workbench_init(&bench, random_problem(&random, 1, 14), INFINITY);
    run_with(method, settings, (uint64_t)seed, &bench);
    unsigned seen = 0;
    for (int i = 0; i < bench.problem.jobs; i++) {
        order[i] = bench.best.sequence[i];
        seen |= 1U << order[i];
    }
    cr_assert_eq(seen, (1U << bench.problem.jobs) - 1);
    int64_t cost = plain_outcome(&bench.problem, order, bench.problem.jobs).cost;
    cr_assert_eq(cost, bench.watch.value);
    workbench_free(&bench);
    return cost;
}

Test(metaheuristic, each_gives_a_valid_order_and_repeats_from_its_seed) {
    for (int seed = 0; seed < 60; seed++) {
        for (int i = 0; i < METHOD_COUNT; i++) {
            int first[EXHAUSTIVE_MAX_JOBS] = {0};
            int second[EXHAUSTIVE_MAX_JOBS] = {0};
            cost_of_run(methods[i], brief, seed, first);
            cost_of_run(methods[i], brief, seed, second);
            cr_assert_arr_eq(first, second, sizeof first, "method %d, seed %d", i, seed);
        }
    }
}

Test(metaheuristic, the_insertion_phases_only_improve_on_their_annealing) {
    const metaheuristic *const pairs[][2] = {{&n_sa_method, &n_psa_method},
                                             {&aa_sa_method, &aa_psa_method}};
    for (int pair = 0; pair < 2; pair++) {
        int gains = 0;
        for (int seed = 0; seed < 200; seed++) {
            int order[EXHAUSTIVE_MAX_JOBS];
            int64_t annealed = cost_of_run(pairs[pair][0], brief, seed, order);
            int64_t polished = cost_of_run(pairs[pair][1], brief, seed, order);
            cr_assert(polished <= annealed);
            gains += polished < annealed;
        }
        cr_assert(gains > 50);
    }
}

Test(metaheuristic, the_populations_evolve_to_the_optimum_of_small_instances) {
    for (int seed = 0; seed < 12; seed++) {
        random_stream random = {(uint64_t)seed};
        workbench bench;
        workbench_init(&bench, random_problem(&random, 8, 8), INFINITY);
        run_with(seed % 2 ? &ais_method : &lz_hga_method, defaults, 1, &bench);
        cr_assert_eq(bench.watch.value, exhaustive_optimum(&bench.problem), "seed %d", seed);
        workbench_free(&bench);
    }
}
