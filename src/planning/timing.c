#include "planning/timing.h"

#include <string.h>

/* Stands in for the ready time of an operation that has been timed. */
enum { TIMED = -1 };

bool view_plan_init(view_plan *plan, plant_view *view) {
    int count = view->site->operation_count;
    *plan = (view_plan){.order = ARENA_ARRAY(&view->memory, int, count),
                        .times = ARENA_ARRAY(&view->memory, operation_times, count)};
    for (int o = 0; !view->memory.failed && o < count; o++) {
        plan->times[o] = view->operations[o].stage != STAGE_OPEN
                             ? view->fixed_times[o]
                             : (operation_times){.station = ANY_STATION};
    }
    return !view->memory.failed;
}

void view_plan_copy(const plant_view *view, view_plan *to, const view_plan *from) {
    memcpy(to->order, from->order, (size_t)from->count * sizeof *to->order);
    memcpy(to->times, from->times, (size_t)view->site->operation_count * sizeof *to->times);
    to->count = from->count;
    to->worth = from->worth;
}

void view_plan_keep_open(const plant_view *view, view_plan *plan) {
    plan->count = 0;
    for (int at = 0; at < view->site->operation_count; at++) {
        plan->order[plan->count] = plan->order[at];
        plan->count += view_is_open(view, plan->order[at]);
    }
}

void view_plan_list_jobs(const plant_view *view, view_plan *plan, int *sequence) {
    plant_keep_precedences(view->site, sequence);
    plan_order_by_jobs(view->site, sequence, plan->order);
    view_plan_keep_open(view, plan);
}

static int by_key(const void *one, const void *other, void *keys) {
    int64_t later =
        ((const int64_t *)keys)[*(const int *)one] - ((const int64_t *)keys)[*(const int *)other];
    return (later > 0) - (later < 0);
}

/* Equal keys are told apart by the operations' places in a list that has each after all that it
 * waits for. */
void view_list_by_keys(const plant_view *view, int64_t *keys, int *order) {
    const plant *site = view->site;
    plan_order_by_jobs(site, site->preceding_order, order);
    for (int at = 0; at < site->operation_count; at++) {
        int o = order[at];
        for (int i = 0; i < follower_count(site, o); i++) {
            keys[follower_of(site, o, i)] = max64(keys[follower_of(site, o, i)], keys[o]);
        }
        keys[o] = keys[o] * site->operation_count + at;
    }
    qsort_r(order, (size_t)site->operation_count, sizeof *order, by_key, keys);
}

bool timer_init(plan_timer *timer, plant_view *view) {
    const plant *site = view->site;
    arena *memory = &view->memory;
    *timer = (plan_timer){view,
                          ARENA_ARRAY(memory, int64_t, site->operation_count),
                          ARENA_ARRAY(memory, int64_t, site->job_count),
                          ARENA_ARRAY(memory, int64_t, site->operation_count),
                          ARENA_ARRAY(memory, int64_t, site->operation_count),
                          ARENA_ARRAY(memory, station_slot, site->station_count),
                          ARENA_ARRAY(memory, int64_t, site->machine_count + site->station_count)};
    return !memory->failed;
}

operation_times times_behind(const plant_view *view, const plant_operation *op, station_slot slot,
                             int64_t setup, int64_t ready) {
    const timetable *hours = &view->site->machines[op->machine].stations[slot.station].hours;
    int64_t set_up = time_of_uptime(hours, uptime_until(hours, slot.free_at) + setup);
    int64_t start =
        shown_start(view->site, op, slot.station, max64(max64(ready, slot.free_at), set_up));
    return (operation_times){start, end_after(hours, op, start), setup, slot.station};
}

static operation_times place(plan_timer *timer, const plant_operation *op, int64_t ready,
                             int station, bool chooses) {
    const plant_view *view = timer->view;
    const plant_machine *machine = &view->site->machines[op->machine];
    station_slot *slots = &timer->slots[machine->first_station];
    bool tries_all = chooses || station == ANY_STATION;
    ready = view->has_one_order ? max64(ready, timer->starts[op->machine]) : ready;
    operation_times best = {.end = INT64_MAX};
    for (int s = tries_all ? 0 : station; s < (tries_all ? machine->count : station + 1); s++) {
        operation_times own =
            times_behind(view, op, slots[s], view_setup(view, slots[s].family, op), ready);
        best = own.end < best.end || (own.end == best.end && s == station) ? own : best;
    }
    slots[best.station] = (station_slot){best.end, op->family, best.station};
    timer->starts[op->machine] = best.start;
    return best;
}

static bool run_forward(plan_timer *timer, view_plan *plan, bool chooses,
                        const int64_t *not_before) {
    const plant_view *view = timer->view;
    const plant *site = view->site;
    memcpy(timer->slots, view->slots, (size_t)site->station_count * sizeof *timer->slots);
    memset(timer->starts, 0, (size_t)site->machine_count * sizeof *timer->starts);
    for (int o = 0; o < site->operation_count; o++) {
        bool may_wait = not_before != NULL && view->operations[o].machine != NO_MACHINE;
        timer->ready[o] = max64(view->operations[o].ready, may_wait ? not_before[o] : 0);
    }
    for (const int *o = plan->order; o < plan->order + plan->count; o++) {
        const plant_operation *op = &site->operations[*o];
        int64_t ready = timer->ready[*o];
        plan->times[*o] = op->machine != NO_MACHINE
                              ? place(timer, op, ready, plan->times[*o].station, chooses)
                              : (operation_times){ready, ready, 0, 0};
        timer->ready[*o] = TIMED;
        for (int i = 0; i < follower_count(site, *o); i++) {
            int64_t *next = &timer->ready[follower_of(site, *o, i)];
            if (*next == TIMED) {
                return false;
            }
            *next = max64(*next, plan->times[*o].end + op->wait);
        }
    }
    plan->worth = view_worth(view, plan->times);
    return true;
}

bool timer_forward(plan_timer *timer, view_plan *plan, bool chooses) {
    return run_forward(timer, plan, chooses, NULL);
}

void timer_forward_from(plan_timer *timer, view_plan *plan) {
    run_forward(timer, plan, false, timer->not_before);
}

static int64_t latest_end(const plan_timer *timer, int o) {
    const plant *site = timer->view->site;
    const plant_operation *op = &site->operations[o];
    int64_t wanted = op->parent == NO_PARENT ? timer->limits[op->job] : INT64_MAX;
    for (int i = 0; i < follower_count(site, o); i++) {
        int next = follower_of(site, o, i);
        wanted = view_is_open(timer->view, next) ? min64(wanted, timer->latest[next]) : wanted;
    }
    return wanted - op->wait;
}

/* On the way back, a slot has the uptime at which its station's next setup begins. */
static int64_t latest_start(plan_timer *timer, const plant_operation *op, operation_times times,
                            int64_t end) {
    const plant *site = timer->view->site;
    int station = site->machines[op->machine].first_station + times.station;
    const timetable *hours = &site->stations[station].hours;
    int64_t *next_start =
        &timer->starts[site->is_same_order ? op->machine : site->machine_count + station];
    int64_t uptime = min64(uptime_until(hours, end), timer->slots[station].free_at) - op->duration;
    *next_start =
        max64(min64(min64(last_time_of_uptime(hours, uptime), end), *next_start), times.start);
    timer->slots[station].free_at = uptime_until(hours, *next_start) - times.setup;
    return *next_start;
}

void timer_backward(plan_timer *timer, const view_plan *plan) {
    const plant *site = timer->view->site;
    for (int i = 0; i < site->machine_count + site->station_count; i++) {
        timer->starts[i] = INT64_MAX;
    }
    for (int s = 0; s < site->station_count; s++) {
        timer->slots[s].free_at = INT64_MAX;
    }
    for (int at = plan->count - 1; at >= 0; at--) {
        int o = plan->order[at];
        const plant_operation *op = &site->operations[o];
        int64_t end = latest_end(timer, o);
        timer->latest[o] =
            op->machine != NO_MACHINE ? latest_start(timer, op, plan->times[o], end) : end;
    }
}

void timer_put_off(plan_timer *timer, view_plan *plan, const int64_t *earlier_finishes) {
    const plant_view *view = timer->view;
    for (int job = 0; job < view->site->job_count; job++) {
        bool is_new = earlier_finishes == NULL || earlier_finishes[job] == NEVER;
        int64_t wanted = is_new ? min64(view->jobs[job].due, view_deadline(view, job)) : 0;
        timer->limits[job] = max64(plan_finish(view->site, plan->times, job), wanted);
    }
    timer_backward(timer, plan);
    for (const int *o = plan->order; o < plan->order + plan->count; o++) {
        bool is_new =
            earlier_finishes == NULL || earlier_finishes[view->site->operations[*o].job] == NEVER;
        timer->not_before[*o] = is_new ? timer->latest[*o] : plan->times[*o].start;
    }
    timer_forward_from(timer, plan);
}
