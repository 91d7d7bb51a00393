#include "companion/assembly/constructive.h"
#include "companion/worked_case.h"

#include <criterion/criterion.h>
#include <math.h>

static void expect_construction(construction rule, const char *order, int64_t cost) {
    workbench bench;
    workbench_init(&bench, worked_problem(), INFINITY);
    construct(rule, &bench.best);
    expect_order(&bench, order, cost);
}

Test(constructive, s1_s2_and_s3_sort_by_their_keys) {
    expect_construction(CONSTRUCT_S1, "23401", 89); /* 4 7 1 2 3 */
    expect_construction(CONSTRUCT_S2, "14023", 85); /* 5 4 6 7 4 */
    expect_construction(CONSTRUCT_S3, "24031", 86); /* 9 11 7 9 7 */
}

Test(constructive, tck1_and_tck2_keep_their_best_sorting) {
    expect_construction(CONSTRUCT_TCK1, "12403", 84); /* machine 2 gives 93, assembly 89 */
    expect_construction(CONSTRUCT_TCK2, "40213", 80); /* the shortest gives 81, the mean 87 */
}

Test(constructive, a1_and_a2_append_the_least_score) {
    expect_construction(CONSTRUCT_A1, "10243", 84); /* scores 4, 7, 11, 15 */
    expect_construction(CONSTRUCT_A2, "20431", 83); /* scores 7, 12, 15, 21 */
}

Test(constructive, fap_looks_ahead_from_the_loads_after_the_candidate) {
    expect_construction(CONSTRUCT_FAP, "14203", 82); /* scores 19, 14.97, 12.2, 10.8 */
}
