/* Each rule for shops must leave some best schedule, among those of every order. */
#include "bounds/shop/twins.h"
#include "dominance/shop/v_shape.h"
#include "just_in_time/shops.h"
#include "model/shop/timing.h"
#include "support/sample.h"

#include <criterion/criterion.h>

typedef struct {
    bare_run bare;
    timing orders;
    int order[MOST_TEST_OPERATIONS];
    pair_list twins;
    v_shape_ranks ranks[MOST_TEST_OPERATIONS];
    bool has_v_shape;
    int64_t least;
    int64_t least_kept;
} rule_case;

static int broke_twins;
static int broke_v_shape;

/* The handover to each suffix is the end of the job in front of it. */
static bool keeps_v_shape(const rule_case *tried, const int64_t *starts) {
    const shop *s = tried->orders.shop;
    uint64_t open = (UINT64_C(1) << s->count) - 1;
    for (int at = s->count - 1; at >= 0; at--) {
        int op = tried->order[at];
        v_shape shape = v_shape_of(tried->ranks, s->count, &open);
        window ends = v_shape_narrow(&shape, &tried->ranks[op], (window){0, NEVER});
        int64_t end = operation_end(s, starts, op);
        if (end < ends.earliest || end > ends.latest) {
            return false;
        }
        bits_flip(&open, op);
    }
    return true;
}

static void time_order(void *context) {
    rule_case *tried = context;
    const shop *s = tried->orders.shop;
    int64_t starts[MOST_TEST_OPERATIONS];
    timing_reorder(&tried->orders, tried->order);
    bool is_timed = timing_solve(&tried->orders, INT64_MAX);
    timing_read(&tried->orders, starts);
    (is_timed ? timing_commit : timing_roll_back)(&tried->orders);
    if (!is_timed || shop_check(s, starts).kind != FAULT_NONE) {
        return;
    }
    bool has_twins_in_order = keeps_pairs(s, tried->twins, starts);
    bool is_v_shaped = !tried->has_v_shape || keeps_v_shape(tried, starts);
    broke_twins += !has_twins_in_order;
    broke_v_shape += !is_v_shaped;
    tried->least = min64(tried->least, shop_cost(s, starts));
    if (has_twins_in_order && is_v_shaped) {
        tried->least_kept = min64(tried->least_kept, shop_cost(s, starts));
    }
}

static void expect_a_best_schedule_is_kept(const shop *s, int seed) {
    rule_case tried = {.has_v_shape = shop_is_single_machine(s) && s->machines == 1,
                       .least = INT64_MAX,
                       .least_kept = INT64_MAX};
    bare_run_init(&tried.bare, s);
    shop_parents_first(s, tried.order);
    cr_assert(twins_find(&tried.twins, s, tried.order, &tried.bare.run.memory));
    v_shape_rank(s, tried.ranks);
    for (int op = 0; op < s->count; op++) {
        tried.order[op] = s->count - 1 - op;
    }
    cr_assert(timing_init(&tried.orders, &tried.bare.run, tried.order));
    for_each_arrangement(tried.order, 0, s->count, time_order, &tried);
    cr_assert_eq(tried.least_kept, tried.least, "seed %d", seed);
    arena_free(&tried.bare.run.memory);
}

Test(shop_rules, twins_keep_a_best_schedule) {
    for (int seed = 0; seed < scaled(1800); seed++) {
        test_shop made;
        draw_shop_with_copies(&made, seed, 4 + seed % 3);
        expect_a_best_schedule_is_kept(&made.shop, seed);
    }
    cr_assert_gt(broke_twins, scaled(60000));
}

Test(shop_rules, the_v_shape_keeps_a_best_schedule) {
    for (int seed = 0; seed < scaled(3600); seed++) {
        test_shop made;
        draw_varied_shop(&made, seed / 6 * 12 + seed % 6, 6);
        expect_a_best_schedule_is_kept(&made.shop, seed);
    }
    cr_assert_gt(broke_v_shape, scaled(60000));
}

Test(shop_rules, twins_are_found_within_products_and_between_them) {
    /* Two products of two equal parts each, of which the second product is due sooner. */
    operation rows[] = {
        {NO_OPERATION, 0, 2, 9, 30, 5, 0, 0}, {0, 1, 3, 4, 0, 0, 0, 0}, {0, 1, 3, 4, 0, 0, 0, 0},
        {NO_OPERATION, 0, 2, 9, 20, 5, 0, 0}, {3, 1, 3, 4, 0, 0, 0, 0}, {3, 1, 3, 4, 0, 0, 0, 0}};
    const ordered_pair expected[] = {{3, 0, ANY_DISTANCE},
                                     {4, 1, ANY_DISTANCE},
                                     {5, 2, ANY_DISTANCE},
                                     {1, 2, ANY_DISTANCE},
                                     {4, 5, ANY_DISTANCE}};
    arena memory = arena_unlimited();
    pair_list twins;
    cr_assert(
        twins_find(&twins, &(shop){6, 2, true, rows, NULL}, (int[]){0, 1, 2, 3, 4, 5}, &memory));
    cr_assert_eq(twins.count, 5);
    cr_assert_arr_eq(twins.pairs, expected, sizeof expected);
    arena_free(&memory);
}
