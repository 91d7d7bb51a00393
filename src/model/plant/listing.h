/* Times a list of a plant's operations, in which each comes after all that it waits for. Each in
 * turn takes a station, and starts as soon as it can after that station's earlier work. */
#ifndef KITBOUND_MODEL_PLANT_LISTING_H
#define KITBOUND_MODEL_PLANT_LISTING_H

#include "model/plant/plan.h"

/* A machine's slots are sorted by time, so that two states are equal whenever their stations differ
 * only in their numbers. */
typedef struct {
    int64_t free_at;
    int family;
    int station; /* from 0 on each machine */
} station_slot;

static inline operation_times times_on(const plant_machine *machine, station_slot slot,
                                       const plant_operation *op, int64_t ready) {
    const timetable *hours = &machine->stations[slot.station].hours;
    int64_t setup =
        machine->has_changeovers ? setup_after(machine, slot.family, op) : op->least_setup;
    if (hours->count == 0) {
        int64_t start = max64(ready, slot.free_at + setup);
        return (operation_times){start, start + op->duration, setup, slot.station};
    }
    int64_t set_up = time_of_uptime(hours, uptime_until(hours, slot.free_at) + setup);
    int64_t start = max64(max64(ready, slot.free_at), set_up);
    return (operation_times){start, end_after(hours, op, start), setup, slot.station};
}

/* The station that ends the operation first, or if it `yields`, the next best. Of equal ones, one
 * that needs no setup wins, and then the one that was free last, which leaves the others free for
 * longer. */
static inline int choose_slot(const plant_machine *machine, const station_slot *slots,
                              const plant_operation *op, int64_t ready, bool yields) {
    enum { SLOT_BITS = 10, LAST_SLOT = (1 << SLOT_BITS) - 1 };
    _Static_assert((int)PLANT_MAX_STATIONS <= LAST_SLOT, "a key holds any slot");
    int64_t best = INT64_MAX;
    int64_t second = INT64_MAX;
    for (int s = 0; s < machine->count; s++) {
        operation_times own = times_on(machine, slots[s], op, ready);
        int64_t key = (2 * own.end + (own.setup > 0)) << SLOT_BITS | (LAST_SLOT - s);
        second = min64(second, max64(best, key));
        best = min64(best, key);
    }
    return LAST_SLOT - (int)((yields ? second : best) & LAST_SLOT);
}

/* `slots` goes by station of the plant. */
static inline operation_times listing_append(const plant *site, const plant_operation *op,
                                             int64_t ready, bool yields, station_slot *slots) {
    if (op->machine == NO_MACHINE) {
        return (operation_times){ready, ready, 0, 0};
    }
    const plant_machine *machine = &site->machines[op->machine];
    slots += machine->first_station;
    int s = machine->count > 1 ? choose_slot(machine, slots, op, ready, yields) : 0;
    operation_times times = times_on(machine, slots[s], op, ready);
    for (; s + 1 < machine->count && slots[s + 1].free_at <= times.end; s++) {
        slots[s] = slots[s + 1];
    }
    slots[s] =
        (station_slot){times.end, machine->has_changeovers ? op->family : NO_FAMILY, times.station};
    return times;
}

void slots_at_start(const plant *site, station_slot *slots);

/* Gives a plan its times and its cost from its order. `yields` goes by operation, and may be NULL.
 * Here and below, the plant has PROBLEM_MAX_JOBS operations at most. */
void listing_time(const problem *p, const bool *yields, plant_plan *plan);

/* Lists the operations by their keys, but each after all that it waits for. That may raise keys. */
void listing_by_keys(const plant *site, int64_t *keys, int *order);

/* The operations that must wait for this one are numbered from 0. */
static inline int follower_count(const plant *site, int o) {
    const plant_operation *op = &site->operations[o];
    return op->parent != NO_PARENT ? 1 : site->jobs[op->job].need_counts[FROM_BACK];
}

static inline int follower_of(const plant *site, int o, int index) {
    const plant_operation *op = &site->operations[o];
    return op->parent != NO_PARENT
               ? op->parent
               : site->jobs[site->jobs[op->job].needs[FROM_BACK][index]].assembly;
}

#endif
