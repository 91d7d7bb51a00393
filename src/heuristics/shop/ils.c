#include "heuristics/shop/ils.h"

#include "heuristics/acceptance.h"
#include "heuristics/shop/dispatching.h"
#include "heuristics/shop/single_machine.h"
#include "tuning/shop.h"

/* While every schedule found is late, the penalty for lateness is the cost that matters. */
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

static void move_to(mover *changes, const int64_t *starts) {
    mover_restore(changes, starts);
    timing_settle(changes->orders, INT64_MAX);
}

static void move_to_best(mover *changes) {
    const shop_run *run = changes->orders->run;
    if (run->shop->problem != NULL) {
        timing_follow_plan(changes->orders, &run->plan);
        timing_settle(changes->orders, INT64_MAX);
    } else {
        move_to(changes, run->best);
    }
}

static double temperature_at(const shop_run *run, double heat, int level) {
    return typical_cost(run) * heat * pow(SHOP_COLDEST / heat, level / (SHOP_LEVELS - 1.0));
}

static void heat_and_cool(mover *changes, int64_t moves, double heat) {
    timing *orders = changes->orders;
    shop_run *run = orders->run;
    /* The more jobs a machine has, the dearer a timed move is beside a slide. */
    int64_t slides = run->is_single_machine && run->shop->machines == 1
                         ? 1 + run->shop->count / SHOP_JOBS_PER_SLIDE
                         : 0;
    for (int level = 0; level < SHOP_LEVELS && !run_stopped(run); level++) {
        double temperature = temperature_at(run, heat, level);
        int64_t left = 1 + moves / SHOP_LEVELS;
        if (slides > 0) {
            int64_t starts[SHOP_MAX_OPERATIONS];
            timing_read(orders, starts);
            slide_jobs(run, starts, SHOP_SLIDES_PER_MOVE * left, temperature);
            run_offer(run, starts);
            move_to(changes, starts);
            left = 1 + left / slides;
        }
        for (; left > 0 && !run_stopped(run); left--) {
            int64_t limit = timing_cost(orders) + annealing_limit(&run->random, temperature);
            mover_change(changes);
            timing_settle(orders, limit);
        }
    }
}

/* Cooling seldom reorders large products, which costs too much until all their parts have found new
 * places. So this forces an exchange and cools briefly. Returns the moves made. */
static int64_t try_other_product_orders(mover *changes, int64_t moves) {
    shop_run *run = changes->orders->run;
    int64_t count = run->shop->count;
    int64_t each = 1 + count * count / 2;
    int64_t made = 0;
    for (; made + each <= moves && !run->is_single_machine && !run_stopped(run); made += each) {
        move_to_best(changes);
        mover_exchange_products(changes);
        timing_settle(changes->orders, INT64_MAX);
        heat_and_cool(changes, each, SHOP_HEAT_AFTER_EXCHANGE);
    }
    return made;
}

bool shop_ils_init(shop_ils *self, shop_run *run) {
    int order[SHOP_MAX_OPERATIONS];
    shop_order_by_time(run->shop, run->best, order);
    *self = (shop_ils){run, .moves = (int64_t)SHOP_FIRST_MOVES * run->shop->count,
                       .heat = SHOP_COOLEST_START};
    if (run->shop->problem != NULL) {
        return list_search_init(&self->lists, run) &&
               (shop_is_regular(run->shop) || (timing_init(&self->orders, run, NULL) &&
                                               mover_init(&self->changes, &self->orders)));
    }
    return timing_init(&self->orders, run, order) && mover_init(&self->changes, &self->orders) &&
           refitter_init(&self->refits, &self->orders);
}

static bool has_timing(shop_ils *self) {
    if (!self->has_timing && self->run->shop->problem != NULL) {
        timing_follow_plan(&self->orders, &self->run->plan);
    }
    if (!self->has_timing && timing_solve(&self->orders, INT64_MAX)) {
        self->has_timing = true;
        timing_settle(&self->orders, INT64_MAX);
    }
    return self->has_timing;
}

/* In a large job shop a timed move is dear, and an order from the prices is far from the best. */
static bool is_large_shop(const shop_run *run) {
    return !run->is_single_machine && run->shop->problem == NULL &&
           run->shop->count >= SHOP_LARGE_JOB_SHOP;
}

static void refit_best(shop_ils *self, int64_t moves) {
    shop_run *run = self->orders.run;
    int64_t starts[SHOP_MAX_OPERATIONS];
    copy_times(run->shop, starts, run->best);
    for (int level = 0; level < SHOP_LEVELS && !run_stopped(run); level++) {
        refit_subtrees(&self->refits, starts, 1 + moves / SHOP_LEVELS,
                       temperature_at(run, self->heat, level));
        run_offer(run, starts);
    }
}

/* The optimal timing cannot tell how far an order is from keeping the hard deadlines. */
static bool uses_lists(const shop_run *run) {
    return run->shop->problem != NULL && (shop_is_regular(run->shop) || !run->has_schedule);
}

int64_t shop_ils_round(shop_ils *self) {
    shop_run *run = self->run;
    if (uses_lists(run)) {
        list_search_prepare(&self->lists);
        return list_search_anneal(&self->lists);
    }
    int64_t count = run->shop->count;
    int64_t moves = self->moves;
    if (is_large_shop(run)) {
        refit_best(self, moves / SHOP_MOVES_PER_REFIT);
        moves /= 1 + count / SHOP_LARGE_JOB_SHOP;
    }
    if (!has_timing(self)) {
        return 0;
    }
    move_to_best(&self->changes);
    heat_and_cool(&self->changes, moves, self->heat);
    self->moves = min64(moves * 3 / 2, SHOP_MOST_MOVES * count * count);
    self->heat = SHOP_COOLEST_START *
                 pow(SHOP_HOTTEST_START / SHOP_COOLEST_START, random_fraction(&run->random));
    return moves + try_other_product_orders(&self->changes, SHOP_EXCHANGE_EFFORT * moves);
}

void shop_ils_try(shop_ils *self, const int *order, int64_t moves) {
    shop_run *run = self->run;
    if (run->shop->problem != NULL) {
        dispatch_operations(run, order);
    }
    if (uses_lists(run)) {
        return;
    }
    if (run->is_single_machine) {
        /* Optimal timing takes a while with many jobs, so a quick timing comes first. */
        offer_order(run, order, (int64_t[SHOP_MAX_OPERATIONS]){0});
    }
    if (!is_large_shop(run) && has_timing(self)) {
        if (run->shop->problem != NULL) {
            timing_follow_plan(&self->orders, &run->draft);
        } else {
            timing_reorder(&self->orders, order);
        }
        timing_settle(&self->orders, INT64_MAX);
        heat_and_cool(&self->changes, moves, SHOP_COOLEST_START);
    }
}
