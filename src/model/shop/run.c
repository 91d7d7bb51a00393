#include "model/shop/run.h"

#include "model/plant/validation.h"
#include "tuning/shop.h"

#include <math.h>
#include <string.h>

bool run_stopped(shop_run *run) {
    return ++run->work >= max64(run->poll_at, run->work_limit) ||
           monitor_poll(run->watch, run->work, &run->poll_at, SHOP_WORK_BETWEEN_POLLS);
}

int random_distance(random_stream *random, int most) {
    double draw = random_fraction(random);
    return (int)pow(most, draw * draw);
}

void copy_times(const shop *s, int64_t *to, const int64_t *from) {
    memcpy(to, from, (size_t)s->count * sizeof *to);
}

int64_t time_before_zero(const shop *s, const int64_t *starts) {
    int64_t first = 0;
    for (int op = 0; op < s->count; op++) {
        first = min64(first, starts[op]);
    }
    return -first;
}

static bool ignores_offers(const shop_run *run) {
    return run->ignores_offers_after_stop && run->best_cost < INT64_MAX &&
           run->watch->stopped != STOP_NONE;
}

static void keep_plan(shop_run *run, const plant_plan *plan) {
    plan_copy(shop_plant(run->shop), &run->plan, plan);
    for (int op = 0; op < run->shop->count; op++) {
        run->best[op] = plan->times[op].start;
    }
    run->best_cost = plan->cost;
    run->has_schedule = plan->cost < run->shop->problem->ceiling;
    run->poll_at = 0;
}

void run_offer_plan(shop_run *run, const plant_plan *plan) {
    const problem *p = run->shop->problem;
    if (plan->cost >= run->best_cost || ignores_offers(run)) {
        return;
    }
    run->work += run->shop->count;
    int64_t cost = plan->cost;
    if (cost < p->ceiling && (plant_validate(p, plan, &cost) != NULL || cost != plan->cost)) {
        run->watch->is_contradicted = true;
        return;
    }
    keep_plan(run, plan);
    if (run->has_schedule) {
        monitor_lower_value(run->watch, cost);
    }
}

int64_t run_offer(shop_run *run, int64_t *starts) {
    const shop *s = run->shop;
    int64_t shift = time_before_zero(s, starts);
    for (int op = 0; op < s->count; op++) {
        /* A job that takes no time ends when it is due, whatever its turn in the order. */
        bool is_free = s->operations[op].duration == 0 && run->is_single_machine;
        starts[op] = is_free ? max64(s->operations[op].due, 0) : starts[op] + shift;
    }
    int64_t cost = shop_cost(s, starts);
    run->work += s->count;
    if (cost >= run->watch->value || ignores_offers(run)) {
        return cost;
    }
    fault_kind fault = shop_check(s, starts).kind;
    if (fault == FAULT_NONE) {
        monitor_lower_value(run->watch, cost);
    }
    bool least_late = run->watch->value == MONITOR_NO_VALUE && cost < run->best_cost;
    if (fault == FAULT_NONE || (fault == FAULT_LATE && least_late)) {
        copy_times(s, run->best, starts);
        run->best_cost = cost;
        run->has_schedule = fault == FAULT_NONE;
        run->poll_at = 0;
    }
    return cost;
}

shop run_copy_shop(shop_run *run) {
    shop copy = *run->shop;
    copy.operations = ARENA_ARRAY(&run->memory, operation, copy.count);
    if (copy.operations != NULL) {
        memcpy(copy.operations, run->shop->operations, (size_t)copy.count * sizeof(operation));
    }
    return copy;
}

bool run_open(shop_run *run, const shop *s, uint64_t seed, monitor *watch, arena memory) {
    *run = (shop_run){.shop = s,
                      .watch = watch,
                      .is_single_machine = shop_is_single_machine(s),
                      .random = {seed},
                      .memory = memory,
                      .best_cost = INT64_MAX,
                      .work_limit = INT64_MAX};
    run->best = run_new_times(run);
    return run->best != NULL &&
           (s->problem == NULL || (plan_init(&run->plan, shop_plant(s), &run->memory) &&
                                   plan_init(&run->draft, shop_plant(s), &run->memory)));
}

void run_adopt(shop_run *run, const shop_run *other) {
    bool is_better = other->has_schedule != run->has_schedule ? other->has_schedule
                                                              : other->best_cost < run->best_cost;
    if (is_better && run->shop->problem != NULL) {
        keep_plan(run, &other->plan);
    } else if (is_better) {
        copy_times(run->shop, run->best, other->best);
        run->best_cost = other->best_cost;
        run->has_schedule = other->has_schedule;
    }
}

static bool plant_needs_a_run(const problem *p, monitor *watch, shop_outcome *outcome) {
    int64_t cost = 0;
    for (int job = 0; job < p->jobs; job++) {
        cost =
            costs_together(p, cost, plant_label_cost(p, job, p->plant->jobs[job].earliest_finish));
    }
    monitor_raise_bound(watch, cost < p->ceiling ? cost : 0);
    outcome->status = cost < p->ceiling ? outcome->status : SHOP_PATH_TOO_LONG;
    return cost < p->ceiling;
}

bool shop_needs_a_run(const shop *s, monitor *watch, shop_outcome *outcome) {
    if (s->problem != NULL) {
        return plant_needs_a_run(s->problem, watch, outcome);
    }
    if (s->allows_lateness) {
        monitor_raise_bound(watch, unavoidable_tardiness(s));
    }
    return s->allows_lateness || !lateness_is_certain(s, outcome);
}

shop_outcome run_close(shop_run *run, int64_t *starts) {
    shop_outcome outcome = {run->memory.failed ? SHOP_OUT_OF_MEMORY : SHOP_SCHEDULED, NO_OPERATION,
                            0};
    if (!run->memory.failed) {
        copy_times(run->shop, starts, run->best);
    }
    if (!run->memory.failed && !run->has_schedule) {
        outcome.status = run->is_infeasible ? SHOP_NO_ORDER_FITS : SHOP_UNKNOWN;
        outcome.product =
            run->shop->problem == NULL ? shop_check(run->shop, starts).op : NO_OPERATION;
        run->watch->lower_bound = run->is_infeasible ? 0 : run->watch->lower_bound;
    }
    arena_free(&run->memory);
    return outcome;
}
