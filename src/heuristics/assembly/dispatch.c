#include "heuristics/assembly/dispatch.h"

#include "base/arena.h"
#include "base/bits.h"
#include "model/order.h"

#include <string.h>

typedef struct {
    const problem *problem;
    shop_state now;
    int *by_priority;
    int *ranks; /* by job: its place in by_priority */
    bool *is_placed;
    uint64_t *waiting; /* the ranks of the open jobs whose parts are there */
    int *by_arrival;
    int arrived;
    int *by_deadline; /* the jobs without a deadline come last */
    int next_deadline;
    /* For each place in by_deadline, a row by machine with assembly last: the time by which the
     * machine must be free, if the jobs from that place on are to keep their deadlines. */
    int64_t *free_by;
} dispatcher;

static int64_t *free_by_at(const dispatcher *self, int place) {
    return self->free_by + (ptrdiff_t)place * (self->problem->machines + 1);
}

static void schedule_deadlines_backward(dispatcher *self) {
    const problem *p = self->problem;
    for (int k = 0; k <= p->machines; k++) {
        free_by_at(self, p->jobs)[k] = NEVER;
    }
    for (int place = p->jobs - 1; place >= 0; place--) {
        int job = self->by_deadline[place];
        const int64_t *later = free_by_at(self, place + 1);
        int64_t end = job_latest_end(p, job, p->deadline[job], later[p->machines]);
        for (int k = 0; k <= p->machines; k++) {
            int64_t ends_by = k == p->machines ? end : min64(end - p->assembly[job], later[k]);
            bool counts = p->deadline[job] != NEVER && job_visits(p, job, k);
            free_by_at(self, place)[k] = counts ? ends_by - job_time_on(p, job, k) : later[k];
        }
    }
}

/* If no open job has its parts yet, the shop waits for the next that arrive. */
static int first_waiting(dispatcher *self) {
    const problem *p = self->problem;
    int64_t time = max64(self->now.label.free_at, loads_end_at(p, self->now.loads));
    int rank = bits_least(self->waiting, bits_words(p->jobs));
    for (; self->arrived < p->jobs; self->arrived++) {
        int job = self->by_arrival[self->arrived];
        if (self->is_placed[job]) {
            continue;
        }
        time = rank < 0 ? max64(time, p->parts_ready[job]) : time;
        if (p->parts_ready[job] > time) {
            break;
        }
        bits_flip(self->waiting, self->ranks[job]);
        rank = rank < 0 ? self->ranks[job] : (int)min64(rank, self->ranks[job]);
    }
    return self->by_priority[rank];
}

static bool leaves_time_for_deadlines(const dispatcher *self, int job) {
    const problem *p = self->problem;
    const int64_t *free_by = free_by_at(self, self->next_deadline);
    int64_t loads[PROBLEM_MAX_MACHINES + 1];
    int64_t ready_at = loads_append(p, job, self->now.loads, loads);
    loads[p->machines] = label_append(p, self->now.label, job, ready_at).free_at;
    for (int k = 0; k <= p->machines; k++) {
        if (loads[k] > free_by[k] && job_visits(p, job, k)) {
            return false;
        }
    }
    return true;
}

static int place_next(dispatcher *self) {
    while (self->is_placed[self->by_deadline[self->next_deadline]]) {
        self->next_deadline++;
    }
    int job = first_waiting(self);
    job = leaves_time_for_deadlines(self, job) ? job : self->by_deadline[self->next_deadline];
    if (bits_have(self->waiting, self->ranks[job])) {
        bits_flip(self->waiting, self->ranks[job]);
    }
    self->is_placed[job] = true;
    state_append(self->problem, &self->now, job);
    return job;
}

static bool has_nothing_to_fit(const problem *p) {
    return problem_has(p, PARTS_AT_HAND | NO_DEADLINES);
}

void dispatch(const problem *p, int *order) {
    if (has_nothing_to_fit(p)) {
        return;
    }
    arena memory = arena_unlimited();
    dispatcher self = {.problem = p,
                       .by_priority = ARENA_ARRAY(&memory, int, p->jobs),
                       .ranks = ARENA_ARRAY(&memory, int, p->jobs),
                       .is_placed = ARENA_ARRAY(&memory, bool, p->jobs),
                       .waiting = ARENA_ARRAY(&memory, uint64_t, bits_words(p->jobs)),
                       .by_arrival = ARENA_ARRAY(&memory, int, p->jobs),
                       .by_deadline = ARENA_ARRAY(&memory, int, p->jobs),
                       .free_by = ARENA_ARRAY(&memory, int64_t, (p->jobs + 1) * (p->machines + 1))};
    if (!memory.failed) {
        memcpy(self.by_priority, order, (size_t)p->jobs * sizeof *order);
        for (int rank = 0; rank < p->jobs; rank++) {
            self.ranks[order[rank]] = rank;
        }
        order_by_key(self.by_arrival, p->jobs, p->parts_ready);
        order_by_key(self.by_deadline, p->jobs, p->deadline);
        schedule_deadlines_backward(&self);
        state_at_start(p, &self.now);
        for (int place = 0; place < p->jobs; place++) {
            order[place] = place_next(&self);
        }
    }
    arena_free(&memory);
}

void dispatch_offer(incumbent *best, int *order) {
    incumbent_offer(best, order);
    if (!has_nothing_to_fit(best->problem)) {
        dispatch(best->problem, order);
        incumbent_offer(best, order);
    }
}
