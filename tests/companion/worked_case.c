#include "companion/worked_case.h"

#include "support/random_problem.h"

#include <criterion/criterion.h>

void workbench_init(workbench *bench, problem p, double time_limit) {
    bench->problem = p;
    monitor_init(&bench->watch, &(monitor_settings){.time_limit = time_limit});
    cr_assert(incumbent_init(&bench->best, &bench->problem, &bench->watch));
}

void workbench_free(workbench *bench) {
    incumbent_free(&bench->best);
    problem_free(&bench->problem);
}

problem worked_problem(void) {
    static const int64_t rows[WORKED_JOBS][6] = {{1, 0, 0, 4, 5, 1},
                                                 {1, 0, 0, 7, 2, 4},
                                                 {1, 0, 0, 1, 3, 6},
                                                 {1, 0, 0, 2, 7, 2},
                                                 {1, 0, 0, 3, 4, 4}};
    return problem_from_rows(WORKED_JOBS, 2, (const int64_t *)rows);
}

void expect_order(workbench *bench, const char *order, int64_t cost) {
    char found[WORKED_JOBS + 1] = "";
    for (int i = 0; i < bench->problem.jobs; i++) {
        found[i] = (char)('0' + bench->best.sequence[i]);
    }
    cr_assert_str_eq(found, order);
    cr_assert_eq(bench->watch.value, cost, "%s costs %ld", order, bench->watch.value);
    workbench_free(bench);
}
