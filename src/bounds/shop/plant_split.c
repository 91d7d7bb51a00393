#include "bounds/shop/plant_split.h"

#include "model/order.h"
#include "model/plant/listing.h"
#include "tuning/shop.h"

#include <math.h>

typedef struct {
    const shop_frame *frame;
    const plant *site;
    const shop_node *node;
    const ranking *ranks;
    const int64_t *starts;
    /* The worst clash so far. It has a rival if it is one of a pair. */
    double worst;
    shop_split split;
} clash_search;

/* A delay matters as much as it uses up of the operation's window. */
static double strain_of(const clash_search *self, int op, int64_t start) {
    return (double)(start - self->starts[op]) /
           (double)(self->node->windows[op].latest - self->starts[op] + 1);
}

static double strain_behind(const clash_search *self, const plant_machine *machine, int first,
                            int second) {
    return strain_of(self, second,
                     start_behind(self->site, machine->stations, first, self->starts[first],
                                  least_gap(&self->frame->gaps, first, second)));
}

static void find_clashing_pair(clash_search *self, const plant_machine *machine) {
    const int *end = machine->operations + machine->operation_count;
    for (const int *one = machine->operations; one < end; one++) {
        for (const int *other = one + 1; other < end; other++) {
            double if_first = strain_behind(self, machine, *one, *other);
            double if_second = if_first > 0 ? strain_behind(self, machine, *other, *one) : 0;
            double strain = if_second > 0 ? sqrt(if_first * if_second) : 0;
            if (strain > self->worst) {
                self->worst = strain;
                self->split = (shop_split){*one, *other, .prefers_later = if_second < if_first};
            }
        }
    }
}

/* The ranked operations come first, and then the others by their starts. */
static void list_operations(const clash_search *self, int *order) {
    pair_list decided = self->node->decided;
    int64_t keys[SHOP_MAX_OPERATIONS];
    for (int op = 0; op < self->site->operation_count; op++) {
        keys[op] = 2 * self->starts[op] + (self->site->operations[op].duration > 0);
    }
    for (int i = 0; i < decided.count; i++) {
        if (decided.pairs[i].station != ANY_DISTANCE && decided.pairs[i].second != NO_OPERATION) {
            keys[decided.pairs[i].second] = i - decided.count;
        }
    }
    order_by_key(order, self->site->operation_count, keys);
}

/* Gives the operation the station that ends it first, and returns by how much that is too late. */
static int64_t fit_operation(const clash_search *self, int op, station_slot *slots, int *station) {
    const plant_operation *own = &self->site->operations[op];
    const plant_machine *machine = &self->site->machines[own->machine];
    int ranked = self->ranks->station_of[op];
    operation_times best = {.end = INT64_MAX};
    int chosen = machine->first_station;
    for (int s = machine->first_station; s < machine->first_station + machine->count; s++) {
        operation_times times = times_on(machine, slots[s], own, self->starts[op]);
        bool is_open = ranked == UNRANKED ? !self->ranks->stations[s].is_closed : ranked == s;
        if (is_open && (times.end < best.end ||
                        (times.end == best.end && slots[s].free_at > slots[chosen].free_at))) {
            best = times;
            chosen = s;
        }
    }
    slots[chosen] = (station_slot){best.end, own->family, best.station};
    *station = best.station;
    return max64(best.start - self->starts[op],
                 best.end - earliest_end(self->site, self->ranks, op, self->starts[op]));
}

/* Gives the operations stations greedily, and notes the worst delay. Once a pair is known to clash,
 * machines of one station are skipped, because ordering a pair prunes more than ranking does. */
static void fit_stations(clash_search *self, plant_plan *plan) {
    const plant *site = self->site;
    station_slot slots[PLANT_MAX_STATIONS];
    for (int s = 0; s < site->station_count - 1; s++) {
        int first = site->machines[site->stations[s].machine].first_station;
        slots[s] =
            (station_slot){site->stations[s].busy_until, site->stations[s].start_family, s - first};
    }
    bool has_pair = self->split.op != NO_OPERATION;
    list_operations(self, plan->order);
    for (const int *op = plan->order; op < plan->order + site->operation_count; op++) {
        int k = site->operations[*op].machine;
        plan->times[*op] = (operation_times){.start = self->starts[*op]};
        if (k == NO_MACHINE || (has_pair && site->machines[k].count == 1)) {
            continue;
        }
        int64_t delay = fit_operation(self, *op, slots, &plan->times[*op].station);
        double strain = strain_of(self, *op, self->starts[*op] + delay);
        if (strain > self->worst) {
            self->worst = strain;
            self->split = (shop_split){*op, .rival = NO_OPERATION};
        }
    }
}

static int64_t free_from(const clash_search *self, int station, int op) {
    int last = self->ranks->stations[station].last;
    ordered_pair pair = {last, op, station};
    return start_behind(self->site, &self->site->stations[station], last,
                        last != NO_OPERATION ? self->node->windows[last].earliest : 0,
                        op != NO_OPERATION ? gap_of_pair(self->frame, pair) : 0);
}

/* Stations that are alike can swap all their work. So their first operations may rise in number,
 * with the stations that stay empty last. Returns the least that may be next. */
static int least_candidate(const clash_search *self, const plant_machine *machine, int station) {
    const plant_station *stations = self->site->stations;
    for (int s = station - 1;
         s >= machine->first_station && self->ranks->stations[station].first == NO_OPERATION; s--) {
        if (stations[s].group == stations[station].group &&
            stations[s].busy_until == stations[station].busy_until &&
            stations[s].start_family == stations[station].start_family) {
            int first = self->ranks->stations[s].first;
            return first != NO_OPERATION ? first + 1 : self->site->operation_count;
        }
    }
    return 0;
}

/* Picks the open station that is free first, the lowest of equals, and lists the operations that
 * could run next on it. */
static void list_candidates(clash_search *self, int *candidates) {
    const plant_machine *machine =
        &self->site->machines[self->site->operations[self->split.op].machine];
    int station = machine->first_station;
    int open = 0;
    for (int s = station; s < machine->first_station + machine->count; s++) {
        if (!self->ranks->stations[s].is_closed &&
            (open++ == 0 ||
             free_from(self, s, NO_OPERATION) < free_from(self, station, NO_OPERATION))) {
            station = s;
        }
    }
    int64_t keys[SHOP_MAX_OPERATIONS];
    int count = 0;
    for (int i = 0, least = least_candidate(self, machine, station); i < machine->operation_count;
         i++) {
        int op = machine->operations[i];
        int64_t start = free_from(self, station, op);
        if (op >= least && self->ranks->station_of[op] == UNRANKED &&
            start <= self->node->windows[op].latest) {
            keys[count] = max64(start, self->starts[op]) + self->node->windows[op].latest;
            candidates[count++] = op;
        }
    }
    order_sort(candidates, count, keys);
    candidates[count] = NO_OPERATION;
    self->split.candidates = candidates;
    self->split.candidate_count = count + (open > 1);
    self->split.station = station;
}

shop_split split_a_plant(const shop_frame *frame, const shop_node *node, const ranking *ranks,
                         const int64_t *relaxed, plant_plan *plan, int *candidates) {
    const plant *site = shop_plant(frame->shop);
    clash_search self = {frame, site, node, ranks, relaxed, .split.op = NO_OPERATION};
    for (int k = 0; k < site->machine_count; k++) {
        if (site->machines[k].count == 1) {
            find_clashing_pair(&self, &site->machines[k]);
        }
    }
    fit_stations(&self, plan);
    if (self.split.op == NO_OPERATION) {
        plan_complete(frame->shop->problem, plan);
    } else if (self.split.rival == NO_OPERATION) {
        list_candidates(&self, candidates);
    }
    return self.split;
}
