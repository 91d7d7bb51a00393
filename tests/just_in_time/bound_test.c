/* Any prices on any grid must bound every schedule, and no narrowing may lose one below the cutoff.
 */
#include "bounds/shop/relaxed_timing.h"
#include "bounds/shop/root.h"
#include "bounds/shop/windows.h"
#include "just_in_time/shops.h"
#include "model/order.h"
#include "support/sample.h"

#include <criterion/criterion.h>
#include <string.h>

enum { MOST_CELLS = 64 };

typedef struct {
    int seed;
    bare_run bare;
    shop_frame frame;
    shop_evaluator tools;
    shop_node node;
    int order[MOST_TEST_OPERATIONS];
} bound_case;

static int narrowed_by_machines;
static int narrowed_by_prices;
static int tight;
static int raised_by_timing;

static bool holds(const shop *s, const window *windows, const int64_t *starts) {
    for (int op = 0; op < s->count; op++) {
        if (starts[op] < windows[op].earliest || starts[op] > windows[op].latest) {
            return false;
        }
    }
    return true;
}

static void surround(bound_case *tried, const int64_t *starts, window *windows) {
    random_stream *random = &tried->bare.run.random;
    int64_t reach = tried->frame.horizon >> random_below(random, 4);
    for (int op = 0; op < tried->frame.shop->count; op++) {
        window widest = tried->frame.widest[op];
        windows[op] =
            (window){max64(starts[op] - random_between(random, 0, reach), widest.earliest),
                     min64(starts[op] + random_between(random, 0, reach), widest.latest)};
    }
}

/* A pair in the schedule's order, as branching might have decided it, or no pair. */
static pair_list draw_kept_pair(bound_case *tried, const int64_t *starts, ordered_pair *pair) {
    const shop *s = tried->frame.shop;
    random_stream *random = &tried->bare.run.random;
    *pair = (ordered_pair){random_below(random, s->count), random_below(random, s->count),
                           ANY_DISTANCE};
    return (pair_list){keeps_pairs(s, (pair_list){1, pair}, starts), pair};
}

static void expect_schedule_survives(void *context) {
    bound_case *tried = context;
    const shop *s = tried->frame.shop;
    timing *orders = &tried->tools.orders;
    int64_t starts[MOST_TEST_OPERATIONS];
    timing_reorder(orders, tried->order);
    bool is_timed = timing_solve(orders, INT64_MAX);
    timing_read(orders, starts);
    (is_timed ? timing_commit : timing_roll_back)(orders);
    if (!is_timed || shop_check(s, starts).kind != FAULT_NONE ||
        !keeps_pairs(s, tried->frame.twins, starts)) {
        return;
    }
    int64_t cost = shop_cost(s, starts);
    window windows[MOST_TEST_OPERATIONS];
    window before[MOST_TEST_OPERATIONS];
    ordered_pair pair;
    pair_list decided = draw_kept_pair(tried, starts, &pair);
    size_t bytes = (size_t)s->count * sizeof(window);
    surround(tried, starts, windows);
    memcpy(before, windows, bytes);
    bool survives = cost < tried->frame.ceiling &&
                    windows_narrow(&tried->frame, decided, INT64_MAX, windows) &&
                    holds(s, windows, starts);
    narrowed_by_machines += shop_is_single_machine(s) && memcmp(before, windows, bytes) != 0;
    if (survives) {
        int64_t bound = shop_prices_bound(&tried->tools.prices, windows);
        memcpy(before, windows, bytes);
        shop_prices_narrow(&tried->tools.prices, windows, cost + 1);
        int64_t relaxed[MOST_TEST_OPERATIONS];
        int64_t timed = relaxed_timing_solve(&tried->tools.relaxed, &tried->frame, decided, before,
                                             INT64_MAX, relaxed);
        survives = bound <= cost && timed <= cost && timed == shop_cost(s, relaxed) &&
                   holds(s, before, relaxed) && keeps_pairs(s, decided, relaxed) &&
                   holds(s, windows, starts);
        raised_by_timing += timed > bound;
        narrowed_by_prices += memcmp(before, windows, bytes) != 0;
        tight += cost > 0 && bound == cost;
    }
    if (!survives) {
        cr_assert_fail("seed %d", tried->seed);
    }
}

static void check_shop(const shop *s, int seed) {
    bound_case tried = {.seed = seed};
    bare_run_init(&tried.bare, s);
    shop_run *run = &tried.bare.run;
    cr_assert(shop_frame_init(&tried.frame, s, &run->memory) &&
              shop_evaluator_init(&tried.tools, &tried.frame, run, MOST_CELLS) &&
              shop_node_init(&tried.node, s, MOST_CELLS, &run->memory));
    run->random.state = (uint64_t)seed;
    shop_node *node = &tried.node;
    node->grid = time_grid_for(tried.frame.horizon, 1 + random_below(&run->random, MOST_CELLS));
    memcpy(node->windows, tried.frame.widest, (size_t)s->count * sizeof(window));
    shop_node_tighten(&tried.tools, node, (tuning_effort){40, 1, 0.1},
                      min64(shop_optimum(s), tried.frame.ceiling), false);
    for (int at = 0; at < s->machines * node->grid.cells && seed % 5 == 0; at++) {
        node->rates[at] = (float)(random_between(&run->random, -2, 9) * grid_time(node->grid, 1));
    }
    shop_prices_set(&tried.tools.prices, node->grid, node->rates);
    for (int op = 0; op < s->count; op++) {
        tried.order[op] = s->count - 1 - op;
    }
    for_each_arrangement(tried.order, 0, s->count, expect_schedule_survives, &tried);
    arena_free(&run->memory);
}

Test(shop_bound, keeps_the_best_schedule_of_every_order) {
    for (int seed = 0; seed < scaled(6000); seed++) {
        test_shop made;
        draw_varied_shop(&made, seed, 5);
        check_shop(&made.shop, seed);
    }
    cr_assert(narrowed_by_machines > scaled(6000) && narrowed_by_prices > scaled(6000) &&
                  tight > scaled(6000) && raised_by_timing > scaled(6000),
              "%d, %d, %d, %d", narrowed_by_machines, narrowed_by_prices, tight, raised_by_timing);
}
