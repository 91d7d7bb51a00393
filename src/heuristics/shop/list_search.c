#include "heuristics/shop/list_search.h"

#include "heuristics/shop/dispatching.h"
#include "model/order.h"
#include "tuning/shop.h"

#include <math.h>
#include <string.h>

bool list_search_init(list_search *self, shop_run *run) {
    *self =
        (list_search){run, .best_order = ARENA_ARRAY(&run->memory, int, run->shop->count),
                      .best_yields = ARENA_ARRAY(&run->memory, bool, run->shop->count),
                      .suggested_jobs = ARENA_ARRAY(&run->memory, int, run->shop->problem->jobs)};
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

/* From 0 to 1. A cooling that the time limit would cut short goes by the clock. */
static double progress_of(const list_search *self) {
    const cooling *now = &self->now;
    const monitor *watch = self->run->watch;
    double by_clock = (monitor_seconds(watch) - now->begun_at_second) /
                      (LIST_LAST_SHARE * (watch->settings.time_limit - now->begun_at_second));
    double by_work = (double)(self->list.work - now->begun_at) / (double)now->length;
    return now->length == 0 ? 1 : now->is_last ? by_clock : fmax(by_clock, by_work);
}

void list_search_suggest(list_search *self, const int *jobs) {
    memcpy(self->suggested_jobs, jobs, (size_t)self->list.problem->jobs * sizeof *jobs);
    self->has_suggestion = true;
}

/* Once coolings have stopped growing, half of them go on from the best plan. */
static void take_up_a_start(list_search *self, bool has_grown) {
    shop_run *run = self->run;
    bool follows_prices = self->has_suggestion && (has_grown || random_below(&run->random, 2) == 0);
    if (follows_prices) {
        dispatch_jobs(run, self->suggested_jobs);
    }
    take_up(self, follows_prices ? &run->draft : &run->plan);
}

/* A cooling is the last if the next could not follow it in time. */
static void begin_cooling(list_search *self) {
    shop_run *run = self->run;
    int64_t count = self->list.count;
    int64_t last = self->now.length;
    int64_t length = min64(max64(LIST_GROWTH * last, LIST_FIRST_PASSES * count),
                           LIST_MOST_PASSES * count * count);
    double growth = last > 0 ? (double)length / (double)last : 0;
    double second = monitor_seconds(run->watch);
    double seconds_for_two = (second - self->now.begun_at_second) * growth * (1 + growth);
    double heat = LIST_COOLEST_START *
                  pow(LIST_HOTTEST_START / LIST_COOLEST_START, random_fraction(&run->random));
    take_up_a_start(self, length > last);
    self->now = (cooling){heat, length, self->list.work, second,
                          second + seconds_for_two > run->watch->settings.time_limit};
}

void list_search_prepare(list_search *self) {
    timed_list *list = &self->list;
    random_stream *random = &self->run->random;
    if (progress_of(self) >= 1) {
        begin_cooling(self);
    } else if (random_below(random, LIST_SPELLS_PER_SORT) == 0) {
        sort_list(self, random_fraction(random) < LIST_SHARE_BY_JOBS);
    }
    double heat =
        self->now.first_heat * pow(LIST_COLDEST / self->now.first_heat, progress_of(self));
    self->temperature = heat * list->mean_weight * list->mean_length;
    self->first = 0;
    self->end = list->count;
}

static void try_a_move(list_search *self) {
    list_mover *changes = &self->changes;
    list_mover_change(changes, self->first, self->end);
    double limit = -self->temperature * log(1 - random_fraction(&self->run->random)) + LIST_NO_LOSS;
    if (changes->first == changes->end || changes->first < self->first ||
        changes->end > self->end ||
        !timed_list_try(&self->list, changes->first, changes->end, limit)) {
        list_mover_undo(changes);
    } else if (self->list.has_gained) {
        keep_if_best(self);
    }
}

static void offer_best(const list_search *self) {
    plant_plan *draft = &self->run->draft;
    memcpy(draft->order, self->best_order, (size_t)self->list.count * sizeof *draft->order);
    listing_time(self->list.problem, self->best_yields, draft);
    run_offer_plan(self->run, draft);
}

int64_t list_search_anneal(list_search *self) {
    timed_list *list = &self->list;
    shop_run *run = self->run;
    int64_t before = list->work;
    survey(self);
    int64_t known = self->best_cost;
    keep_if_best(self);
    int64_t moves = 0;
    for (int64_t end = list->work + (int64_t)LIST_PASSES_PER_SPELL * list->count; list->work < end;
         moves++) {
        try_a_move(self);
    }
    if (self->best_cost < min64(known, run->best_cost)) {
        offer_best(self);
    }
    run->work += (list->work - before) / LIST_WORK_PER_VISIT;
    return moves;
}

static void copy_stretch(timed_list *to, const timed_list *from, int first, int end) {
    for (int at = first; at < end; at++) {
        to->order[at] = from->order[at];
        to->yields[from->order[at]] = from->yields[from->order[at]];
    }
}

/* The borders move from spell to spell. Searches that find no stretch left share those of others.
 */
void list_searches_divide(list_search *const *searches, int count) {
    list_search *lead = *searches;
    int places = lead->list.count;
    int stretches = (int)min64(count, places / LIST_SHORTEST_STRETCH);
    int length = places / stretches;
    int shift = random_below(&lead->run->random, length / 2) - length / 4;
    for (int i = 0; i < count; i++) {
        list_search *own = searches[i];
        int stretch = i % stretches;
        copy_stretch(&own->list, &lead->list, 0, places);
        own->first = stretch > 0 ? stretch * length + shift : 0;
        own->end = stretch < stretches - 1 ? (stretch + 1) * length + shift : places;
        own->temperature = lead->temperature;
        own->best_cost = lead->best_cost;
    }
}

static bool has_best_of_its_stretch(list_search *const *searches, int count, int index) {
    bool has = true;
    for (int other = 0; other < count; other++) {
        double lead = searches[other]->list.guide - searches[index]->list.guide;
        has &= searches[other]->first != searches[index]->first || lead > 0 ||
               (lead == 0 && other >= index);
    }
    return has;
}

/* Changes to different stretches nearly always add up. */
void list_searches_join(list_search *const *searches, int count) {
    for (int i = 1; i < count; i++) {
        if (has_best_of_its_stretch(searches, count, i)) {
            copy_stretch(&searches[0]->list, &searches[i]->list, searches[i]->first,
                         searches[i]->end);
        }
    }
    survey(*searches);
}
