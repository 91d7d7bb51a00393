#include "model/deadlines/partial_sequence.h"

#include "base/digest.h"
#include "model/order.h"

#include <string.h>

static bool are_of_one_kind(const problem *p, int one, int other) {
    return jobs_have_same_times(p, one, other) && p->deadline[one] == p->deadline[other];
}

static void find_kinds(partial_sequence *self) {
    const problem *p = self->problem;
    for (int job = 0; job < p->jobs; job++) {
        uint64_t digest =
            digest_number(digest_number(DIGEST_START, job_span(p, job)), p->deadline[job]);
        self->scratch[job] = (int64_t)digest_number(digest, (int64_t)total_component_time(p, job) +
                                                                p->parts_ready[job]);
    }
    int *order = self->scratch_order;
    order_by_key(order, p->jobs, self->scratch);
    for (int position = 0, alike = 0; position < p->jobs; position++) {
        alike = self->scratch[order[alike]] == self->scratch[order[position]] ? alike : position;
        int first = alike;
        while (!are_of_one_kind(p, order[first], order[position])) {
            first++;
        }
        self->kinds[order[position]] = order[first];
    }
}

/* A job without work on the machine does not wait for it, and so goes first. */
static void sort_by_johnson(partial_sequence *self, int machine) {
    const problem *p = self->problem;
    int64_t first = 0;
    for (int job = 0; job < p->jobs; job++) {
        self->scratch[job] = johnson_key(p, job, machine);
        first = min64(first, self->scratch[job] - 1);
    }
    for (int job = 0; job < p->jobs; job++) {
        self->scratch[job] = job_time_on(p, job, machine) > 0 ? self->scratch[job] : first;
    }
    order_by_key(&self->johnson[(ptrdiff_t)machine * p->jobs], p->jobs, self->scratch);
}

bool partial_init(partial_sequence *self, const problem *p, arena *memory) {
    *self = (partial_sequence){
        .problem = p, .horizon = problem_horizon(p), .words = bits_words(p->jobs)};
    int **numbers[] = {&self->by_due, &self->kinds, &self->members, &self->open,
                       &self->scratch_order};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        *numbers[i] = ARENA_ARRAY(memory, int, p->jobs);
    }
    self->johnson = ARENA_ARRAY(memory, int, p->jobs * p->machines);
    self->limits = ARENA_ARRAY(memory, int64_t, p->jobs);
    self->sets = ARENA_ARRAY(memory, uint64_t, 2 * self->words);
    self->path = ARENA_ARRAY(memory, placement, p->jobs);
    self->ready_at = ARENA_ARRAY(memory, int64_t, p->jobs);
    self->may_lead = ARENA_ARRAY(memory, bool, p->jobs);
    self->scratch = ARENA_ARRAY(memory, int64_t, 2 * p->jobs);
    if (memory->failed) {
        return false;
    }
    order_by_key(self->by_due, p->jobs, p->due);
    find_kinds(self);
    for (int k = 0; k < p->machines; k++) {
        sort_by_johnson(self, k);
    }
    return true;
}

static void add_member(partial_sequence *self, int job) {
    int at = self->member_count++;
    for (; at > 0 && self->limits[self->members[at - 1]] > self->limits[job]; at--) {
        self->members[at] = self->members[at - 1];
    }
    self->members[at] = job;
    bits_flip(self->sets, job);
    loads_append(self->problem, job, self->totals, self->totals);
}

bool partial_reset(partial_sequence *self, const int64_t *limits) {
    const problem *p = self->problem;
    memset(self->sets, 0, 2 * (size_t)self->words * sizeof *self->sets);
    loads_at_start(p, self->loads);
    loads_at_start(p, self->totals);
    self->free_at = label_at_start(p).free_at;
    self->handover = NEVER;
    self->depth = self->member_count = 0;
    bool differ = false;
    for (int position = 0; position < p->jobs; position++) {
        int job = self->by_due[position];
        int64_t limit = limits[job];
        differ |= limit != self->limits[job];
        self->limits[job] = limit;
        if (limit != NEVER) {
            add_member(self, job);
        }
    }
    self->open_count = self->member_count;
    memcpy(self->open, self->members, (size_t)self->open_count * sizeof *self->open);
    return differ;
}

static int64_t ready_if_last(const partial_sequence *self, int job) {
    const problem *p = self->problem;
    int64_t ready_at = p->parts_ready[job];
    for (int k = 0; k < p->machines; k++) {
        ready_at = max64(ready_at, job_components(p, job)[k] > 0 ? self->totals[k] : 0);
    }
    return ready_at;
}

bool partial_fits(const partial_sequence *self, int job, order_end end) {
    const problem *p = self->problem;
    int64_t ready_at =
        end == AT_FRONT ? job_ready_at(p, job, self->loads) : ready_if_last(self, job);
    return job_end(p, job, self->free_at, ready_at) <= partial_limit(self, job);
}

static void move_work(partial_sequence *self, placement placed, int sign) {
    const problem *p = self->problem;
    int64_t *loads = placed.end == AT_FRONT ? self->loads : self->totals;
    for (int k = 0; k < p->machines; k++) {
        loads[k] += (placed.end == AT_FRONT ? sign : -sign) * job_components(p, placed.job)[k];
    }
    bits_flip(self->sets, placed.job);
    if (placed.end == AT_FRONT) {
        bits_flip(self->sets + self->words, placed.job);
    }
}

void partial_place(partial_sequence *self, int job, order_end end) {
    const problem *p = self->problem;
    placement placed = self->path[self->depth++] =
        (placement){job, end, self->free_at, self->handover};
    if (end == AT_FRONT) {
        int64_t job_ends_at = job_end(p, job, self->free_at, job_ready_at(p, job, self->loads));
        self->free_at = job_frees_at(p, job, self->free_at, job_ends_at);
    } else if (job_visits(p, job, p->machines)) {
        self->handover = partial_limit(self, job) - job_span(p, job);
    }
    move_work(self, placed, 1);
    int at = --self->open_count;
    while (self->open[at] != job) {
        at--;
    }
    memmove(&self->open[at], &self->open[at + 1], (size_t)(self->open_count - at) * sizeof(int));
}

void partial_undo(partial_sequence *self) {
    placement placed = self->path[--self->depth];
    self->free_at = placed.free_at;
    self->handover = placed.handover;
    move_work(self, placed, -1);
    self->open[self->open_count++] = placed.job;
}

void partial_write_order(const partial_sequence *self, int *sequence) {
    int front = 0;
    int back = self->member_count;
    for (const placement *placed = self->path; placed < self->path + self->depth; placed++) {
        sequence[placed->end == AT_FRONT ? front++ : --back] = placed->job;
    }
    for (int position = 0, next = self->member_count; position < self->problem->jobs; position++) {
        if (self->limits[self->by_due[position]] == NEVER) {
            sequence[next++] = self->by_due[position];
        }
    }
}
