#include "heuristics/assembly/dispatch.h"
#include "model/order.h"
#include "support/sample.h"

#include <criterion/criterion.h>
#include <string.h>

static int rescued;

static bool keeps_deadlines(const problem *p, const int *order) {
    return plain_outcome(p, order, p->jobs).cost < p->ceiling;
}

static void expect_deadlines_are_kept(sample *drawn) {
    problem *p = &drawn->problem;
    memset(p->parts_ready, 0, (size_t)p->jobs * sizeof *p->parts_ready);
    problem_survey(p);
    int order[EXHAUSTIVE_MAX_JOBS];
    order_by_key(order, p->jobs, p->deadline);
    bool can_keep_them = keeps_deadlines(p, order);
    memcpy(order, drawn->order, sizeof order);
    dispatch(p, order);
    uint32_t placed = 0;
    for (int at = 0; at < p->jobs; at++) {
        placed |= 1U << (unsigned)order[at];
    }
    cr_assert_eq(placed, (1U << (unsigned)p->jobs) - 1, "seed %d", drawn->seed);
    cr_assert(keeps_deadlines(p, order) || !can_keep_them, "seed %d", drawn->seed);
    rescued += can_keep_them && !keeps_deadlines(p, drawn->order);
}

Test(dispatch, keeps_the_deadlines_whenever_their_own_order_does) {
    for_each_floor_sample(scaled(6000), 1, 14, expect_deadlines_are_kept);
    cr_assert_gt(rescued, scaled(300));
}

Test(dispatch, passes_over_a_job_until_its_parts_are_there) {
    /* Each job takes 10, on the assembly machine alone. */
    problem p = problem_from_rows(
        4, 0, (int64_t[]){1, 0, 0, 10, /**/ 1, 0, 0, 10, /**/ 1, 0, 0, 10, /**/ 1, 0, 0, 10});
    memcpy(p.parts_ready, (int64_t[]){90, 15, 0, 0}, 4 * sizeof(int64_t));
    problem_survey(&p);
    int order[] = {0, 1, 2, 3};
    dispatch(&p, order);
    cr_assert_arr_eq(order, ((int[]){2, 3, 1, 0}), sizeof order);
    problem_free(&p);
}
