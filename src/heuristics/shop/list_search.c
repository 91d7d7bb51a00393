#include "heuristics/shop/list_search.h"

#include "model/order.h"
#include "tuning/shop.h"

#include <math.h>
#include <string.h>

bool list_search_init(list_search *self, shop_run *run) {
    *self = (list_search){run, .best_order = ARENA_ARRAY(&run->memory, int, run->shop->count),
                          .best_yields = ARENA_ARRAY(&run->memory, bool, run->shop->count)};
    return timed_list_init(&self->list, run->shop->problem, &run->memory) &&
           list_mover_init(&self->changes, &self->list, &run->random, &run->memory);
}

/* Under the greatest cost, the guide counts all that stands in the way of a better plan. */
static void survey(list_search *self) {
    const problem *p = self->list.problem;
    int64_t known = min64(self->best_cost, self->run->best_cost);
    self->list.allowance = p->cost == COST_GREATEST ? min64(known, p->plant->horizon) - 1 : 0;
    timed_list_survey(&self->list);
}

static void keep_if_best(list_search *self) {
    const timed_list *list = &self->list;
    int64_t cost = timed_list_cost(list);
    self->list.work += list->problem->jobs / LIST_PLACES_PER_WORK;
    if (cost < self->best_cost) {
        self->best_cost = cost;
        self->has_news = true;
        memcpy(self->best_order, list->order, (size_t)list->count * sizeof *list->order);
        memcpy(self->best_yields, list->yields, (size_t)list->count * sizeof *list->yields);
    }
}

/* An operation yields if the plan has it on another station than the one that would end it first.
 */
static void follow_stations(timed_list *list, const plant_plan *plan) {
    const plant *site = list->site;
    station_slot slots[PLANT_MAX_STATIONS];
    slots_at_start(site, slots);
    for (int at = 0; at < list->count; at++) {
        int o = list->order[at];
        const plant_operation *op = &site->operations[o];
        operation_times planned = plan->times[o];
        list->yields[o] = false;
        if (op->machine != NO_MACHINE && site->machines[op->machine].count > 1) {
            const plant_machine *machine = &site->machines[op->machine];
            const station_slot *own = &slots[machine->first_station];
            station_slot first = own[choose_slot(machine, own, op, planned.start, false)];
            station_slot second = own[choose_slot(machine, own, op, planned.start, true)];
            list->yields[o] = first.station != planned.station && second.station == planned.station;
        }
        listing_append(site, op, planned.start, list->yields[o], slots);
    }
}

/* A plan's own order is a list, unless it comes from elsewhere than a search over lists. */
static bool is_list(timed_list *list) {
    for (int at = 0; at < list->count; at++) {
        list->places[list->order[at]] = at;
    }
    bool is = true;
    for (int o = 0; o < list->count; o++) {
        for (int i = list->first_needs[o]; i < list->first_needs[o + 1]; i++) {
            is &= list->places[list->needs[i]] < list->places[o];
        }
    }
    return is;
}

static void take_up(list_search *self, const plant_plan *plan) {
    timed_list *list = &self->list;
    memcpy(list->order, plan->order, (size_t)list->count * sizeof *list->order);
    if (!is_list(list)) {
        int64_t starts[SHOP_MAX_OPERATIONS];
        for (int o = 0; o < list->count; o++) {
            starts[o] = plan->times[o].start;
        }
        listing_by_keys(list->site, starts, list->order);
    }
    follow_stations(list, plan);
    self->best_cost = INT64_MAX;
    survey(self);
    keep_if_best(self);
}

/* Many lists give each machine the same order, and so have the same plan. In one that goes by time,
 * a move shifts an operation and its parts alike in time. In one that goes by jobs, it shifts them
 * past the same jobs. This goes from the last place back, and gives no operation a higher key than
 * any that must follow it. */
static void sort_list(list_search *self, bool by_jobs) {
    timed_list *list = &self->list;
    const plant *site = list->site;
    int64_t keys[SHOP_MAX_OPERATIONS];
    int64_t next_keys[PLANT_MAX_STATIONS + 1];
    for (int k = 0; k <= site->machine_count; k++) {
        next_keys[k] = INT64_MAX;
    }
    for (int at = list->count - 1; at >= 0; at--) {
        int o = list->order[at];
        const plant_operation *op = &site->operations[o];
        keys[at] = list->deliveries[by_jobs ? site->jobs[op->job].end - 1 : o] -
                   (by_jobs ? 0 : op->wait + op->duration / 2);
        for (int i = 0; i < follower_count(site, o); i++) {
            keys[at] = min64(keys[at], keys[list->places[follower_of(site, o, i)]]);
        }
        if (op->machine != NO_MACHINE) {
            keys[at] = next_keys[op->machine] = min64(keys[at], next_keys[op->machine]);
        }
    }
    order_sort(list->order, list->count, keys);
}

static void make_moves(list_search *self, double temperature, int64_t until) {
    timed_list *list = &self->list;
    random_stream *random = &self->run->random;
    while (list->work < until) {
        list_mover_change(&self->changes, 0, list->count);
        if (self->changes.first == self->changes.end) {
            continue;
        }
        double limit = -temperature * log(1 - random_fraction(random)) + LIST_NO_LOSS;
        if (!timed_list_try(list, self->changes.first, self->changes.end, limit)) {
            list_mover_undo(&self->changes);
        } else if (list->has_gained) {
            keep_if_best(self);
        }
    }
}

static void offer_best(list_search *self) {
    shop_run *run = self->run;
    if (self->has_news && self->best_cost < run->best_cost) {
        memcpy(run->draft.order, self->best_order, (size_t)self->list.count * sizeof(int));
        listing_time(self->list.problem, self->best_yields, &run->draft);
        run_offer_plan(run, &run->draft);
    }
    self->has_news = false;
}

/* From 0 to 1. A cooling that the time limit would cut short goes by the clock. */
static double progress_of(const list_search *self) {
    const cooling *now = &self->now;
    const monitor *watch = self->run->watch;
    double by_clock = (monitor_seconds(watch) - now->begun_at_second) /
                      (LIST_LAST_SHARE * (watch->settings.time_limit - now->begun_at_second));
    double by_work = (double)(self->list.work - now->begun_at) / (double)now->length;
    return now->length == 0 ? 1 : now->is_last ? by_clock : fmax(by_clock, by_work);
}

static void begin_cooling(list_search *self) {
    shop_run *run = self->run;
    int64_t count = self->list.count;
    double second = monitor_seconds(run->watch);
    double last_took = self->now.length > 0 ? second - self->now.begun_at_second : 0;
    int64_t length = min64(max64(self->now.length * K[14] / 100, LIST_FIRST_PASSES * count),
                           K[15] * 1000 * count * count / 10);
    double growth = self->now.length > 0 ? (double)length / (double)self->now.length : 1;
    if (K[39])
        fprintf(stderr, "%.2f cooled from %.3f len %ld: %ld, run %ld bound %ld\n", second,
                self->now.first_heat, self->now.length, self->best_cost, run->best_cost,
                run->watch->lower_bound);
    take_up(self, &run->plan);
    double hottest = K[11] / 1000.0, coolest = K[13] / 1000.0;
    self->now = (cooling){
        coolest * pow(hottest / coolest, random_fraction(&run->random)), length, self->list.work,
        second, last_took * growth * (1 + growth) > run->watch->settings.time_limit - second};
}

int64_t list_search_advance(list_search *self) {
    timed_list *list = &self->list;
    shop_run *run = self->run;
    if (progress_of(self) >= 1) {
        begin_cooling(self);
    }
    int64_t before = list->work;
    double heat =
        self->now.first_heat * pow(K[12] / 1000.0 / self->now.first_heat, progress_of(self));
    if (random_below(&run->random, K[8]) == 0) {
        sort_list(self, random_below(&run->random, 100) < K[9]);
    }
    survey(self);
    make_moves(self, heat * list->mean_weight * list->mean_length,
               list->work + (int64_t)K[10] * list->count);
    offer_best(self);
    run->work += (list->work - before) / LIST_WORK_PER_VISIT;
    return (list->work - before) / (4 * LIST_WORK_PER_MOVE);
}
