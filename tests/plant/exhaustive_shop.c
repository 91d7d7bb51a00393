#include "plant/drawn_plant.h"

#include <string.h>

/* What has been placed. A start is NOWHERE until it is known. */
typedef struct {
    int starts[TEST_JOBS];
    int deliveries[TEST_JOBS];
    int free_at[TEST_MACHINES][TEST_STATIONS];
    int families[TEST_MACHINES][TEST_STATIONS];
    int last_start;

    int placed;
    int64_t cost;
} partial;

typedef struct {
    const drawn_plant *shop;
    int last_date;
    int64_t best;
} enumeration;

/* NOWHERE if the operation has been placed, or something that it waits for has not. */
static int ready_time(const drawn_plant *d, const partial *so_far, int o) {
    int ready = so_far->starts[o] == NOWHERE ? d->operations[o].release : NOWHERE;
    for (int other = 0; other < d->operation_count && ready != NOWHERE; other++) {
        bool waits = d->operations[other].parent == o ||
                     (o < d->job_count && (d->jobs[o].after >> other & 1U));
        if (waits) {
            ready = so_far->starts[other] == NOWHERE ? NOWHERE
                                                     : (int)max64(ready, so_far->deliveries[other]);
        }
    }
    return ready;
}

static bool needs_machine(const drawn_plant *d, const drawn_operation *op) {
    return d->kind != JUST_IN_TIME || op->step.time + op->step.setup > 0;
}

static int family_of(const drawn_plant *d, int o) {
    const drawn_operation *op = &d->operations[o];
    return d->machines[op->machine].has_families ? op->family : TEST_FAMILIES + 1 + o;
}

static int earliest_on(const drawn_plant *d, const partial *so_far, int o, int s) {
    const drawn_operation *op = &d->operations[o];
    const drawn_machine *machine = &d->machines[op->machine];
    int last = so_far->families[op->machine][s];
    int setup = machine->has_families ? machine->changeovers[last][op->family] : NOWHERE;
    setup = setup != NOWHERE ? setup : (family_of(d, o) != last) * op->step.setup;
    int free_at = (int)max64(so_far->free_at[op->machine][s], machine->busy[s]);
    return needs_machine(d, op) ? after_working(machine, s, free_at, setup) : 0;
}

static int64_t cost_with_finish(const drawn_plant *d, int64_t cost, int o, int finish) {
    const drawn_job *job = &d->jobs[o];
    int64_t late = finish - (d->goal->uses_due_dates ? job->due : 0);
    if ((job->deadline != NOWHERE && finish > job->deadline) ||
        (forbids_lateness(d->goal) && late > 0)) {
        return INT64_MAX;
    }
    if (d->goal->cost == COST_GREATEST) {
        return max64(cost, late);
    }
    if (late <= 0) {
        return cost - (d->kind == JUST_IN_TIME ? late * d->operations[o].earliness : 0);
    }
    return cost +
           (d->goal->uses_weights ? job->weight : 1) * (d->goal->cost == COST_LATE_JOBS ? 1 : late);
}

static void place(const drawn_plant *d, partial *so_far, int o, int s, int start) {
    const drawn_operation *op = &d->operations[o];
    int end = after_working(&d->machines[op->machine], s, start, op->step.time);
    if (needs_machine(d, op)) {
        so_far->free_at[op->machine][s] = end;
        so_far->families[op->machine][s] = family_of(d, o);
    }
    so_far->last_start = so_far->starts[o] = start;
    so_far->deliveries[o] = end + op->step.wait;
    so_far->placed++;
    for (int part = 0; part < d->operation_count && d->kind == JUST_IN_TIME; part++) {
        if (d->operations[part].parent == o) {
            so_far->cost +=
                (int64_t)d->operations[part].earliness * (start - so_far->deliveries[part]);
        }
    }
    if (op->parent == NOWHERE) {
        so_far->cost = cost_with_finish(d, so_far->cost, o, so_far->deliveries[o]);
    }
}

/* Any schedule can be built by placing its operations in the order of their starts. Just in time,
 * each start up to `last_date` is tried, by which some best schedule has ended. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void enumerate(enumeration *all, const partial *so_far) {
    const drawn_plant *d = all->shop;
    if (so_far->cost >= all->best || so_far->placed == d->operation_count) {
        all->best = min64(all->best, so_far->cost);
        return;
    }
    for (int o = 0; o < d->operation_count; o++) {
        int ready = ready_time(d, so_far, o);
        for (int s = 0; ready != NOWHERE && s < d->machines[d->operations[o].machine].count; s++) {
            int first = (int)max64(ready, earliest_on(d, so_far, o, s));
            int last = d->kind == JUST_IN_TIME ? all->last_date : first;
            for (int start = (int)max64(first, so_far->last_start); start <= last; start++) {
                partial next = *so_far;
                place(d, &next, o, s, start);
                enumerate(all, &next);
            }
        }
    }
}

int64_t job_shop_optimum(const drawn_plant *drawn) {
    enumeration all = {drawn, 0, INT64_MAX};
    partial nothing = {.cost = drawn->goal->cost == COST_GREATEST ? INT64_MIN : 0};
    for (int k = 0; k < TEST_MACHINES; k++) {
        memcpy(nothing.families[k], drawn->machines[k].start_families, sizeof nothing.families[k]);
    }
    int work = 0;
    for (int o = 0; o < drawn->operation_count; o++) {
        const drawn_operation *op = &drawn->operations[o];
        const drawn_machine *machine = &drawn->machines[op->machine];
        int setup = op->step.setup;
        for (int from = 0; from <= TEST_FAMILIES; from++) {
            setup = (int)max64(setup, machine->changeovers[from][op->family]);
        }
        for (int s = 0; s < machine->count; s++) {
            all.last_date = (int)max64(all.last_date, machine->busy[s]);
        }
        all.last_date = (int)max64(all.last_date, max64(op->release, drawn->jobs[op->job].due));
        work += setup + op->step.time + op->step.wait;
        nothing.starts[o] = NOWHERE;
    }
    all.last_date += work;
    enumerate(&all, &nothing);
    return all.best;
}
