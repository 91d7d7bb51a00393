#include "heuristics/shop/moves.h"
#include "heuristics/shop/refit.h"
#include "just_in_time/shops.h"
#include "model/order.h"
#include "support/sample.h"

#include <criterion/criterion.h>

static bool are_apart(const shop *s, const int64_t *starts, int one, int other) {
    return s->operations[one].machine != s->operations[other].machine ||
           operation_end(s, starts, one) <= starts[other] ||
           operation_end(s, starts, other) <= starts[one];
}

/* Whether `op` fits with those before it. Parents come before their children in test shops. */
static bool fits(const shop *s, const int64_t *starts, int op, bool may_be_late) {
    bool valid = starts[op] >= 0 && (operation_end(s, starts, op) <= due_time(s, starts, op) ||
                                     (is_final(s, op) && may_be_late));
    for (int other = 0; other < op; other++) {
        valid = valid && are_apart(s, starts, op, other);
    }
    return valid;
}

static bool is_valid(const shop *s, const int64_t *starts) {
    bool valid = true;
    for (int op = 0; op < s->count; op++) {
        valid = valid && fits(s, starts, op, s->allows_lateness);
    }
    return valid;
}

static bool keeps_orders(const shop *s, const int64_t *starts, const neighbours *links) {
    for (int op = 0; op < s->count && links != NULL; op++) {
        if (links[op].next != NO_OPERATION &&
            operation_end(s, starts, op) > starts[links[op].next]) {
            return false;
        }
    }
    return true;
}

/* Over every whole start time, in the given orders or, without links, in any. */
static int64_t cheapest_times(const shop *s, const neighbours *links, int64_t *starts, int op) {
    if (op == s->count) {
        return keeps_orders(s, starts, links) ? shop_cost(s, starts) : INT64_MAX;
    }
    int64_t least = INT64_MAX;
    for (starts[op] = 0; starts[op] <= shop_horizon(s) + 1; starts[op]++) {
        if (fits(s, starts, op, s->allows_lateness || links != NULL)) {
            least = min64(least, cheapest_times(s, links, starts, op + 1));
        }
    }
    return least;
}

static bool expect_cheapest_timing(timing *orders, int seed) {
    const shop *s = orders->shop;
    int64_t starts[MOST_TEST_OPERATIONS] = {0};
    int64_t least = cheapest_times(s, orders->links, starts, 0);
    bool solved = timing_solve(orders, INT64_MAX);
    cr_assert_eq(solved ? timing_cost(orders) : INT64_MAX, least, "seed %d", seed);
    for (int op = 0; op < s->count; op++) {
        starts[op] = timing_start(orders, op);
    }
    cr_assert(!solved || (shop_cost(s, starts) == least && keeps_orders(s, starts, orders->links)));
    return solved;
}

Test(timing, equals_exhaustive_timing_from_scratch_and_after_changes) {
    int contradictions = 0;
    for (int seed = 0; seed < 600; seed++) {
        test_shop made;
        bare_run bare;
        random_stream random = {(uint64_t)seed};
        random_shop(&made, &random, 4, 3, seed % 3 == 0);
        bare_run_init(&bare, &made.shop);
        bare.run.random = random;
        int order[MOST_TEST_OPERATIONS];
        order_at_random(order, made.shop.count, &bare.run.random);
        timing orders;
        mover changes;
        cr_assert(timing_init(&orders, &bare.run, order) && mover_init(&changes, &orders));
        bool solved = expect_cheapest_timing(&orders, seed);
        contradictions += !solved;
        for (int i = 0; i < 4 && solved; i++) {
            timing_commit(&orders);
            mover_change(&changes);
            if (!expect_cheapest_timing(&orders, seed) || i % 2 == 0) {
                timing_roll_back(&orders);
            }
        }
        arena_free(&bare.run.memory);
    }
    cr_assert(contradictions > 20);
}

Test(validator, agrees_with_a_plain_check_of_random_times) {
    int kinds[FAULT_LATE + 1] = {0};
    random_stream random = {1};
    for (int i = 0; i < 20000; i++) {
        test_shop made;
        random_shop(&made, &random, 4, 3, false);
        int64_t starts[MOST_TEST_OPERATIONS];
        for (int op = 0; op < made.shop.count; op++) {
            starts[op] = random_between(&random, -1, 10);
        }
        fault_kind kind = shop_check(&made.shop, starts).kind;
        kinds[kind]++;
        if ((kind == FAULT_NONE) != is_valid(&made.shop, starts)) {
            cr_assert_fail("case %d", i);
        }
    }
    for (fault_kind kind = FAULT_NONE; kind <= FAULT_LATE; kind++) {
        cr_assert(kinds[kind] > 100);
    }
}

Test(just_in_time, every_method_gives_a_valid_schedule_or_names_a_product) {
    const shop_method *const methods[] = {
        &shop_ils_method,   &algorithm5_method, &algorithm6_method, &algorithm1_method,
        &algorithm2_method, &algorithm3_method, &algorithm4_method, &ow_morton_method};
    for (int seed = 0; seed < 600; seed++) {
        random_stream random = {(uint64_t)seed};
        test_shop made;
        bool single = seed % 2;
        random_shop(&made, &random, 12, 9, single);
        const shop *s = &made.shop;
        for (int i = 0; i < (single ? 8 : 3); i++) {
            shop_trial trial = try_method(s, methods[i], i == 0);
            bool must_succeed = s->allows_lateness || (single && (i == 0 || i == 3 || i == 4));
            cr_assert(trial.outcome.status == SHOP_SCHEDULED
                          ? is_valid(s, trial.starts) && shop_cost(s, trial.starts) == trial.value
                          : !s->allows_lateness && is_final(s, trial.outcome.product),
                      "seed %d, method %d", seed, i);
            cr_assert(trial.outcome.status != SHOP_UNKNOWN || !must_succeed, "seed %d, method %d",
                      seed, i);
        }
    }
}

Test(just_in_time, ils_proves_the_optimum_or_infeasibility_on_tiny_shops) {
    int statuses[SHOP_OUT_OF_MEMORY + 1] = {0};
    for (int seed = 0; seed < 2500; seed++) {
        random_stream random = {(uint64_t)seed};
        test_shop made;
        random_shop(&made, &random, 4, 3, seed % 3 == 0);
        int64_t starts[MOST_TEST_OPERATIONS] = {0};
        int64_t optimum = cheapest_times(&made.shop, NULL, starts, 0);
        shop_trial trial = try_method(&made.shop, &shop_ils_method, 100);
        cr_assert(trial.value == optimum && trial.outcome.status != SHOP_UNKNOWN &&
                      (optimum == MONITOR_NO_VALUE || trial.lower_bound == optimum),
                  "seed %d", seed);
        cr_assert_eq(shop_optimum(&made.shop), optimum, "seed %d", seed);
        statuses[trial.outcome.status]++;
    }
    cr_assert(statuses[SHOP_PATH_TOO_LONG] > 10 && statuses[SHOP_MACHINE_OVERLOADED] > 10);
}

Test(just_in_time, refitting_keeps_a_schedule_valid_and_without_heat_never_worsens_it) {
    int improved = 0;
    for (int seed = 0; seed < scaled(1200); seed++) {
        test_shop made;
        draw_varied_shop(&made, seed, MOST_TEST_OPERATIONS);
        const shop *s = &made.shop;
        bare_run bare;
        bare_run_init(&bare, s);
        timing links;
        refitter refits;
        cr_assert(timing_init(&links, &bare.run, NULL) && refitter_init(&refits, &links));
        int64_t starts[MOST_TEST_OPERATIONS];
        int64_t time = 0;
        for (int op = s->count - 1; op >= 0; op--) {
            starts[op] = time;
            time += s->operations[op].duration;
        }
        int64_t before = shop_cost(s, starts);
        bool is_hot = seed % 5 == 0;
        refit_subtrees(&refits, starts, 50, is_hot ? (double)before : 0);
        fault_kind fault = shop_check(s, starts).kind;
        cr_assert(fault == FAULT_NONE || fault == FAULT_LATE, "seed %d", seed);
        cr_assert(is_hot || shop_cost(s, starts) <= before, "seed %d", seed);
        improved += shop_cost(s, starts) < before;
        arena_free(&bare.run.memory);
    }
    cr_assert(improved > scaled(600), "%d", improved);
}
