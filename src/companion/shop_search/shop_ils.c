/* Our search over the machines' orders, each with its optimal timing. It starts from the best that
 * the thesis's algorithms find, then again and again heats up the best order and lets it cool. */
#include "companion/job_shop/job_shop.h"
#include "companion/just_in_time/moves.h"
#include "companion/single_machine/single_machine.h"
#include "heuristics/acceptance.h"

enum { PATIENCE };

static const kb_parameter_info parameters[] = {
    [PATIENCE] = COUNT_PARAMETER("patience",
                                 "fruitless moves before it ends, times operations squared", 2000),
    END_OF_PARAMETERS,
};

enum {
    WORK_FOR_EACH_START = 4000000,
    WORK_WITHOUT_TIME_LIMIT = 200000000,
    FIRST_MOVES_PER_OPERATION = 20,
    MOST_MOVES_PER_OPERATION_SQUARED = 40,
    EXCHANGES_SHARE = 3,
    LEVELS = 20,
    SLIDES_PER_MOVE = 8,
    JOBS_PER_SLIDE = 16,
};
/* Temperatures, as shares of what it costs to move a mean operation by a mean duration. */
#define HOTTEST 3.0
#define COOLEST_START 0.2
#define HEAT_AFTER_EXCHANGE 0.7
#define COLDEST 0.02

static void start_with(shop_run *run, void (*algorithm)(shop_run *run)) {
    run->work_limit = run->work + WORK_FOR_EACH_START;
    run->poll_at = 0;
    if (!run->memory.failed && (run->best_cost == INT64_MAX || !run_stopped(run))) {
        algorithm(run);
    }
    run->work_limit = INT64_MAX;
}

static bool is_single_machine(const shop *s) {
    for (int op = 0; op < s->count; op++) {
        if (!is_final(s, op)) {
            return false;
        }
    }
    return s->machines == 1;
}

static void start_from_thesis(shop_run *run) {
    const shop *s = run->shop;
    if (!is_single_machine(s)) {
        start_with(run, s->allows_lateness ? algorithm6_method.run : algorithm5_method.run);
    } else if (s->allows_lateness) {
        start_with(run, algorithm4_as_published);
        start_with(run, algorithm3_as_published);
    } else {
        start_with(run, algorithm2_as_published);
        start_with(run, algorithm1_method.run);
    }
}

/* While every schedule found is late, the penalty on that is the cost that matters. */
static double typical_cost(const shop_run *run) {
    const shop *s = run->shop;
    bool counts_tardiness = s->allows_lateness || run->watch->value == MONITOR_NO_VALUE;
    double rates = 0;
    double durations = 0;
    for (const operation *op = s->operations; op < s->operations + s->count; op++) {
        rates +=
            counts_tardiness ? (double)(op->earliness + op->tardiness) / 2 : (double)op->earliness;
        durations += (double)op->duration;
    }
    return rates / s->count * durations / s->count;
}

static void read_starts(const timing *orders, int64_t *starts) {
    for (int op = 0; op < orders->shop->count; op++) {
        starts[op] = timing_start(orders, op);
    }
}

static void offer_timing(const timing *orders) {
    if (timing_cost(orders) < orders->run->best_cost) {
        int64_t starts[SHOP_MAX_OPERATIONS];
        read_starts(orders, starts);
        run_offer(orders->run, starts);
    }
}

static void settle_or_undo(timing *orders, int64_t limit) {
    if (timing_solve(orders, limit)) {
        timing_commit(orders);
        offer_timing(orders);
    } else {
        timing_roll_back(orders);
    }
}

static void move_to(mover *changes, const int64_t *starts) {
    mover_restore(changes, starts);
    settle_or_undo(changes->orders, INT64_MAX);
}

static void heat_and_cool(mover *changes, int64_t moves, double heat) {
    timing *orders = changes->orders;
    shop_run *run = orders->run;
    double scale = typical_cost(run);
    /* The longer the line, the dearer a timed move is beside a slide. */
    int64_t slides = is_single_machine(run->shop) ? 1 + run->shop->count / JOBS_PER_SLIDE : 0;
    for (int level = 0; level < LEVELS && !run_stopped(run); level++) {
        double temperature = scale * heat * pow(COLDEST / heat, level / (LEVELS - 1.0));
        int64_t left = 1 + moves / LEVELS;
        if (slides > 0) {
            int64_t starts[SHOP_MAX_OPERATIONS];
            read_starts(orders, starts);
            slide_jobs(run, starts, SLIDES_PER_MOVE * left, temperature);
            run_offer(run, starts);
            move_to(changes, starts);
            left = 1 + left / slides;
        }
        for (; left > 0 && !run_stopped(run); left--) {
            int64_t limit = timing_cost(orders) + annealing_limit(&run->random, temperature);
            mover_change(changes);
            settle_or_undo(orders, limit);
        }
    }
}

/* Cooling seldom changes the order of large products: that costs too much until all their parts
 * have found new places. So it is forced, and followed by a short cooling. Returns the moves made.
 */
static int64_t try_other_product_orders(mover *changes, int64_t moves) {
    shop_run *run = changes->orders->run;
    int64_t count = run->shop->count;
    int64_t each = 1 + count * count / 2;
    int64_t made = 0;
    for (; made + each <= moves && !is_single_machine(run->shop) && !run_stopped(run);
         made += each) {
        move_to(changes, run->best);
        mover_exchange_products(changes);
        settle_or_undo(changes->orders, INT64_MAX);
        heat_and_cool(changes, each, HEAT_AFTER_EXCHANGE);
    }
    return made;
}

static void iterate(mover *changes) {
    shop_run *run = changes->orders->run;
    int64_t count = run->shop->count;
    double patience = run->parameters[PATIENCE] * (double)(count * count);
    int64_t moves = FIRST_MOVES_PER_OPERATION * count;
    double heat = COOLEST_START;
    for (int64_t fruitless = 0; (double)fruitless < patience && !run_stopped(run);) {
        int64_t before = run->best_cost;
        heat_and_cool(changes, moves, heat);
        int64_t made = moves + try_other_product_orders(changes, EXCHANGES_SHARE * moves);
        fruitless = run->best_cost != before ? 0 : fruitless + made;
        moves = min64(moves * 3 / 2, MOST_MOVES_PER_OPERATION_SQUARED * count * count);
        heat = COOLEST_START * pow(HOTTEST / COOLEST_START, random_fraction(&run->random));
        move_to(changes, run->best);
    }
}

static void run_ils(shop_run *run) {
    start_from_thesis(run);
    if (run->memory.failed) {
        return;
    }
    if (isinf(run->watch->settings.time_limit)) {
        run->work_limit = run->work + WORK_WITHOUT_TIME_LIMIT;
    }
    int order[SHOP_MAX_OPERATIONS];
    shop_order_by_time(run->shop, run->best, order);
    timing orders;
    mover changes;
    if (timing_init(&orders, run, order) && mover_init(&changes, &orders) &&
        timing_solve(&orders, INT64_MAX)) {
        timing_commit(&orders);
        offer_timing(&orders);
        iterate(&changes);
    }
}

const shop_method shop_ils_method = {parameters, run_ils};
