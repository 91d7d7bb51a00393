#include "plant/drawn_plant.h"

#include <string.h>

/* What has been placed. A time is NOWHERE until it is known. */
typedef struct {
    int deliveries[TEST_JOBS][TEST_MACHINES];
    int finishes[TEST_JOBS];
    int free_at[TEST_MACHINES][TEST_STATIONS];
    int families[TEST_MACHINES][TEST_STATIONS];
    int last_starts[TEST_MACHINES];
    int last_start;
    int job_in_hand; /* with one order, all of a job is placed before the next */
    int finished;
    int64_t cost;
} partial;

typedef struct {
    const drawn_plant *plant;
    const int *order;
    int64_t best;
} enumeration;

/* NOWHERE if something that the step waits for has not been placed. */
static int ready_time(const drawn_plant *d, const partial *so_far, int j, int k) {
    const drawn_job *job = &d->jobs[j];
    int ready = k == 0 && job->parts_ready > job->release ? job->parts_ready : job->release;
    for (int i = 0; i < d->machine_count + d->job_count; i++) {
        int other = i - d->machine_count;
        bool waits = other < 0 ? d->machines[i].next == k : k == 0 && (job->after >> other & 1U);
        int time = !waits ? 0 : other < 0 ? so_far->deliveries[j][i] : so_far->finishes[other];
        if (time == NOWHERE) {
            return NOWHERE;
        }
        ready = time > ready ? time : ready;
    }
    return ready;
}

static void finish(const drawn_plant *d, partial *so_far, int j, int time) {
    const drawn_job *job = &d->jobs[j];
    int64_t late = time - (d->goal->uses_due_dates ? job->due : 0);
    int64_t weight = d->goal->uses_weights ? job->weight : 1;
    so_far->finishes[j] = time;
    so_far->job_in_hand = NOWHERE;
    so_far->finished++;
    if (job->deadline != NOWHERE && time > job->deadline) {
        so_far->cost = INT64_MAX;
    } else if (d->goal->cost == COST_GREATEST) {
        so_far->cost = max64(so_far->cost, late);
    } else if (late > 0) {
        so_far->cost += weight * (d->goal->cost == COST_LATE_JOBS ? 1 : late);
    }
}

static bool needs_machine(const drawn_job *job, int k) {
    return job->steps[k].time >= (k == 0 ? 0 : 1);
}

/* Returns the step's start. */
static int place(const enumeration *all, partial *so_far, int j, int k, int s, int ready) {
    const drawn_plant *d = all->plant;
    const drawn_machine *machine = &d->machines[k];
    const drawn_step *step = &d->jobs[j].steps[k];
    int start = ready;
    so_far->deliveries[j][k] = ready;
    so_far->job_in_hand = j;
    if (needs_machine(&d->jobs[j], k)) {
        int family = machine->has_families ? d->jobs[j].family : TEST_FAMILIES + 1 + j;
        int last = so_far->families[k][s];
        int setup = machine->has_families ? machine->changeovers[last][family] : NOWHERE;
        setup = setup != NOWHERE ? setup : (family != last) * step->setup;
        start = (int)max64(start, max64(so_far->free_at[k][s], machine->busy[s]));
        start = (int)max64(start, after_working(machine, s, so_far->free_at[k][s], setup));
        start = (int)max64(start, d->is_same_order || all->order ? so_far->last_starts[k] : 0);
        so_far->last_starts[k] = start;
        so_far->free_at[k][s] = after_working(machine, s, start, step->time);
        so_far->families[k][s] = family;
        so_far->deliveries[j][k] = so_far->free_at[k][s] + step->wait;
    }
    if (machine->next == NOWHERE) {
        finish(d, so_far, j, so_far->deliveries[j][k]);
    }
    return start;
}

static bool may_go_on_with(const enumeration *all, const partial *so_far, int j) {
    if (all->order != NULL) {
        return j == all->order[so_far->finished];
    }
    return !all->plant->is_same_order || so_far->job_in_hand == NOWHERE || so_far->job_in_hand == j;
}

/* Any schedule can be built by placing its steps in the order of their starts. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void enumerate(enumeration *all, const partial *so_far) {
    const drawn_plant *d = all->plant;
    bool has_one_order = d->is_same_order || all->order != NULL;
    if (so_far->cost >= all->best || so_far->finished == d->job_count) {
        all->best = min64(all->best, so_far->cost);
        return;
    }
    for (int j = 0; j < d->job_count; j++) {
        for (int k = 0; k < d->machine_count && may_go_on_with(all, so_far, j); k++) {
            int ready = so_far->deliveries[j][k] == NOWHERE ? ready_time(d, so_far, j, k) : NOWHERE;
            int stations = needs_machine(&d->jobs[j], k) ? d->machines[k].count : 1;
            for (int s = 0; s < stations && ready != NOWHERE; s++) {
                partial next = *so_far;
                next.last_start = place(all, &next, j, k, s, ready);
                if (has_one_order || next.last_start >= so_far->last_start) {
                    enumerate(all, &next);
                }
            }
            if (has_one_order && ready != NOWHERE) {
                break;
            }
        }
    }
}

int64_t plant_optimum(const drawn_plant *drawn, const int *order) {
    enumeration all = {drawn, order, INT64_MAX};
    partial nothing = {.job_in_hand = NOWHERE,
                       .cost = drawn->goal->cost == COST_GREATEST ? INT64_MIN : 0};
    for (int j = 0; j < TEST_JOBS; j++) {
        nothing.finishes[j] = NOWHERE;
        for (int k = 0; k < TEST_MACHINES; k++) {
            nothing.deliveries[j][k] = NOWHERE;
        }
    }
    for (int k = 0; k < TEST_MACHINES; k++) {
        memcpy(nothing.families[k], drawn->machines[k].start_families, sizeof nothing.families[k]);
    }
    enumerate(&all, &nothing);
    return all.best;
}
