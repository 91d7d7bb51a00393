/* The worked examples of Pathumnakul (2000), with the values that its corrected steps give. */
#include "companion/shop/job_shop.h"
#include "companion/shop/single_machine.h"
#include "just_in_time/shops.h"

#include <criterion/criterion.h>

static shop_trial expect_values(int example, const shop_method *method, double parameter,
                                const char *values) {
    test_shop made;
    thesis_example(&made, example);
    shop_trial trial = try_method(&made.shop, method, parameter);
    cr_assert_str_eq(trial.values, values, "%s, not %s", trial.values, values);
    return trial;
}

Test(thesis, algorithm_1_fills_the_gap_of_example_3_1) {
    shop_trial trial = expect_values(31, &algorithm1_method, 0, "147 130");
    cr_assert_arr_eq(trial.starts, ((int64_t[]){77, 73, 64, 30, 54, 49, 42, 40}),
                     8 * sizeof(int64_t));
}

Test(thesis, algorithm_2_takes_four_swaps_on_example_3_1) {
    expect_values(31, &algorithm2_method, 0, "242 187 158 136 130");
}

Test(thesis, algorithm_3_on_example_3_2) {
    shop_trial trial = expect_values(32, &algorithm3_method, 0, "131 129 124");
    cr_assert_arr_eq(trial.starts, ((int64_t[]){12, 17, 9, 0, 6}), 5 * sizeof(int64_t));
}

Test(thesis, ow_and_morton_and_algorithm_4_on_example_3_2) {
    expect_values(32, &ow_morton_method, 2, "133");
    expect_values(32, &ow_morton_method, 3, "138");
    test_shop made;
    thesis_example(&made, 32);
    cr_assert_eq(try_method(&made.shop, &algorithm4_method, 0).value, 124);
}

Test(thesis, algorithm_5_on_examples_4_1_and_4_3) {
    shop_trial trial = expect_values(41, &algorithm5_method, 0, "9300");
    cr_assert_arr_eq(trial.starts, ((int64_t[]){400, 360, 350, 320, 260, 220, 120, 170, 50}),
                     9 * sizeof(int64_t));
    expect_values(43, &algorithm5_method, 0, "617 610 602");
}

static void try_nothing(backward_search *search) {
    (void)search;
}

/* By cost alone, as inside Algorithms III and VI. */
static void expect_search(const shop *s, void (*try_moves)(backward_search *search), int64_t cost,
                          int64_t deficit) {
    bare_run bare;
    backward_search search;
    bare_run_init(&bare, s);
    cr_assert(backward_search_init(&search, &bare.run, s, false));
    backward_search_run(&search, try_moves);
    cr_assert_eq(search.best_cost, cost, "%ld, not %ld", search.best_cost, cost);
    cr_assert_eq(time_before_zero(s, search.best), deficit);
    arena_free(&bare.run.memory);
}

Test(thesis, algorithm_5_starts_before_zero_on_example_4_2) {
    test_shop made;
    thesis_example(&made, 42);
    expect_search(&made.shop, try_nothing, 507, 5);
    expect_search(&made.shop, try_displacing, 436, 8);
}

Test(thesis, algorithm_6_makes_one_product_late) {
    test_shop made;
    thesis_example(&made, 42);
    shop_trial trial = try_method(&made.shop, &algorithm6_method, 0);
    cr_assert_eq(trial.value, 300);
    cr_assert(trial.starts[0] + 11 == 68 && trial.starts[5] + 10 == 50 &&
              trial.starts[12] + 10 == 40);
    thesis_example(&made, 43);
    trial = try_method(&made.shop, &algorithm6_method, 0);
    cr_assert_eq(trial.value, 502);
    cr_assert_eq(trial.starts[5] + 10, 90);
}

Test(thesis, the_printed_sign_and_the_printed_tie_are_corrected) {
    test_shop made;
    single_machine(&made, 3, (int[]){2, 1, 1}, (int[]){2, 2, 2}, (int[]){5, 4, 4}, NULL);
    cr_assert_eq(try_method(&made.shop, &algorithm1_method, 0).value, 6);
    single_machine(&made, 4, (int[]){3, 2, 2, 1}, (int[]){3, 2, 2, 3}, (int[]){9, 7, 9, 5}, NULL);
    cr_assert_eq(try_method(&made.shop, &algorithm1_method, 0).value, 17);
}

Test(thesis, algorithm_1_recovers_from_a_start_before_zero) {
    test_shop made;
    single_machine(&made, 2, (int[]){3, 1}, (int[]){1, 2}, (int[]){4, 3}, NULL);
    expect_search(&made.shop, try_nothing, 2, 1);
    shop_trial trial = try_method(&made.shop, &algorithm1_method, 0);
    cr_assert(trial.outcome.status == SHOP_SCHEDULED && trial.value == 4);
}

Test(thesis, the_propositions_pick_the_cheaper_order_of_every_conflicting_pair) {
    random_stream random = {1};
    for (int i = 0; i < 20000; i++) {
        operation pair[2];
        for (int side = 0; side < 2; side++) {
            pair[side] = (operation){.duration = 1 + random_below(&random, 8)};
            pair[side].earliness = random_below(&random, 8);
        }
        int64_t apart = random_below(&random, (int)pair[1].duration);
        int64_t early_first = pair[0].earliness * (pair[1].duration - apart);
        int64_t late_first = pair[1].earliness * (pair[0].duration + apart);
        if (should_precede(&pair[0], 50 - apart, &pair[1], 50) != (early_first <= late_first)) {
            cr_assert_fail("pair %d", i);
        }
    }
}

Test(thesis, ils_finds_the_optimum_of_every_example) {
    const int examples[][2] = {{31, 130}, {32, 91}, {41, 9300}, {42, 300}, {43, 502}};
    for (int i = 0; i < 5; i++) {
        test_shop made;
        thesis_example(&made, examples[i][0]);
        cr_assert_eq(try_method(&made.shop, &shop_ils_method, 50).value, examples[i][1]);
    }
}
