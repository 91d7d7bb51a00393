#include "model/plant/listing.h"

#include "model/order.h"

void slots_at_start(const plant *site, station_slot *slots) {
    for (int s = 0; s < site->station_count - 1; s++) {
        int first = site->machines[site->stations[s].machine].first_station;
        station_slot added = {site->stations[s].busy_until, site->stations[s].start_family,
                              s - first};
        int at = s;
        /* The analyzer assumes that `first` may be negative. */
        /* NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult) */
        for (; at > first && slots[at - 1].free_at >= added.free_at; at--) {
            slots[at] = slots[at - 1];
        }
        slots[at] = added;
    }
}

static void pass_on(const plant *site, int o, int64_t time, int64_t *times) {
    for (int i = 0; i < follower_count(site, o); i++) {
        times[follower_of(site, o, i)] = max64(times[follower_of(site, o, i)], time);
    }
}

void listing_time(const problem *p, const bool *yields, plant_plan *plan) {
    const plant *site = p->plant;
    station_slot slots[PLANT_MAX_STATIONS];
    int64_t ready[PROBLEM_MAX_JOBS];
    slots_at_start(site, slots);
    for (int o = 0; o < site->operation_count; o++) {
        ready[o] = site->operations[o].release;
    }
    for (int at = 0; at < site->operation_count; at++) {
        int o = plan->order[at];
        const plant_operation *op = &site->operations[o];
        plan->times[o] = listing_append(site, op, ready[o], yields != NULL && yields[o], slots);
        pass_on(site, o, plan->times[o].end + op->wait, ready);
    }
    plan->cost = plan_cost(p, plan->times);
}

void listing_by_keys(const plant *site, int64_t *keys, int *order) {
    int64_t by_place[PROBLEM_MAX_JOBS];
    plan_order_by_jobs(site, site->preceding_order, order);
    for (int at = 0; at < site->operation_count; at++) {
        by_place[at] = keys[order[at]];
        pass_on(site, order[at], by_place[at], keys);
    }
    order_sort(order, site->operation_count, by_place);
}
