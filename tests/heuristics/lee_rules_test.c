#include "heuristics/assembly/lee_rules.h"
#include "support/random_problem.h"

#include <criterion/criterion.h>
#include <math.h>

Test(lee_rules, each_sorts_by_its_own_key) {
    /* Longest plus assembly over weight: 5, 3.5, 4 and none. With the mean: 3, 3.5, 3.83, none. */
    problem p = problem_from_rows(4, 2, (int64_t[]){2,      9, 0, 1, 9, 1, /**/ 2, 7, 0, 3, 4, 4,
                                                    /**/ 3, 8, 0, 6, 6, 5, /**/ 0, 1, 0, 1, 1, 1});
    const int expected[LEE_RULE_COUNT][4] = {
        {3, 1, 2, 0}, {2, 0, 1, 3}, {1, 2, 0, 3}, {0, 1, 2, 3}};
    for (lee_rule rule = 0; rule < LEE_RULE_COUNT; rule++) {
        int order[4];
        cr_assert(lee_rule_order(rule, &p, order));
        cr_assert_arr_eq(order, expected[rule], sizeof expected[rule], "rule %d", rule);
    }
    problem_free(&p);
}
