#include "bounds/deadlines/feasibility_tests.h"

#include "base/vector.h"
#include "model/order.h"

#include <string.h>

/* No job ends sooner than if it came next. */
static inline bool each_fits_alone(partial_sequence *self) {
    const problem *p = self->problem;
    int64_t first_use = NEVER;
    self->last_limit = self->spans = 0;
    for (const int *job = self->open; job < self->open + self->open_count; job++) {
        self->ready_at[*job] = job_ready_at(p, *job, self->loads);
        if (job_visits(p, *job, p->machines)) {
            first_use = min64(first_use, job_first_use(p, *job, self->ready_at[*job]));
            self->last_limit = max64(self->last_limit, self->limits[*job]);
            self->spans += job_span(p, *job);
        }
    }
    self->free_at = first_use == NEVER ? 0 : max64(self->free_at, first_use);
    self->handover = first_use == NEVER ? 0 : min64(self->handover, self->last_limit);
    bool fit = true;
    for (const int *job = self->open; job < self->open + self->open_count; job++) {
        fit &= job_end(p, *job, self->free_at, self->ready_at[*job]) <= partial_limit(self, *job);
    }
    return fit;
}

/* An insertion sort, since the order hardly changes from one call to the next. */
static inline void sort_by_need(partial_sequence *self, int64_t *needs) {
    for (int i = 0; i < self->open_count; i++) {
        int job = self->open[i];
        int64_t need = partial_limit(self, job) - self->problem->assembly[job];
        int at = i;
        for (; at > 0 && needs[at - 1] > need; at--) {
            needs[at] = needs[at - 1];
            self->open[at] = self->open[at - 1];
        }
        needs[at] = need;
        self->open[at] = job;
    }
}

/* A component is needed when its assembly must start, and on one machine the earliest need first is
 * best (Jackson, 1955). A job that leads delays all that are needed before it. */
static inline bool components_fit(partial_sequence *self) {
    const problem *p = self->problem;
    int machines = p->machines;
    int64_t *needs = self->scratch;
    sort_by_need(self, needs);
    int64_t loads[PROBLEM_MAX_MACHINES];
    int64_t spare[PROBLEM_MAX_MACHINES];
    for (int k = 0; k < machines; k++) {
        loads[k] = self->loads[k];
        spare[k] = NEVER;
    }
    int64_t least = 0;
    for (int i = 0; i < self->open_count; i++) {
        const int64_t *times = job_components(p, self->open[i]);
        int64_t left_if_leading = 0;
        for (int k = 0; k < machines; k++) {
            left_if_leading |= spare[k] - times[k];
            loads[k] += times[k];
            spare[k] = min64(spare[k], times[k] > 0 ? needs[i] - loads[k] : NEVER);
            least |= spare[k];
        }
        self->may_lead[self->open[i]] = left_if_leading >= 0;
    }
    return least >= 0;
}

/* On the assembly machine alone, the earliest limit first is best. */
static inline bool assemblies_fit(partial_sequence *self) {
    const problem *p = self->problem;
    int64_t end = self->free_at;
    self->spare = NEVER;
    for (const int *job = self->members; job < self->members + self->member_count; job++) {
        if (partial_is_open(self, *job) && job_visits(p, *job, p->machines)) {
            self->may_lead[*job] &=
                assembly_end(p, *job, self->free_at, self->ready_at[*job]) - self->free_at <=
                self->spare;
            end += job_span(p, *job);
            self->spare = min64(self->spare, partial_limit(self, *job) - end);
        }
    }
    return self->spare >= 0;
}

/* With parts to wait for, it is best if an assembly may also be interrupted (Horn, 1974). */
static bool interrupted_assemblies_fit(partial_sequence *self) {
    const problem *p = self->problem;
    int64_t *releases = self->scratch;
    int64_t *left = self->scratch + p->jobs;
    int64_t last = self->free_at;
    for (int member = 0; member < self->member_count; member++) {
        int job = self->members[member];
        left[member] = partial_is_open(self, job) ? job_span(p, job) : 0;
        releases[member] = left[member] > 0
                               ? max64(self->ready_at[job] - p->setup[job], self->free_at)
                               : self->free_at;
        last = max64(last, releases[member]);
    }
    order_by_key(self->scratch_order, self->member_count, releases);
    uint64_t waiting[PROBLEM_MAX_JOBS / 64 + 1];
    memset(waiting, 0, (size_t)self->words * sizeof *waiting);
    int64_t now = self->free_at;
    for (int i = 0; i <= self->member_count; i++) {
        int64_t next =
            i < self->member_count ? releases[self->scratch_order[i]] : last + self->spans;
        for (int member = bits_least(waiting, self->words); member >= 0 && now < next;
             member = bits_least(waiting, self->words)) {
            int64_t done = min64(left[member], next - now);
            now += done;
            left[member] -= done;
            if (now > partial_limit(self, self->members[member])) {
                return false;
            }
            if (left[member] == 0) {
                bits_flip(waiting, member);
            }
        }
        now = next;
        if (i < self->member_count && left[self->scratch_order[i]] > 0) {
            bits_flip(waiting, self->scratch_order[i]);
        }
    }
    return true;
}

/* With one component machine alone, Johnson's order frees the assembly machine soonest. */
static inline bool pair_fits(const partial_sequence *self, int machine) {
    const problem *p = self->problem;
    const int *order = &self->johnson[(ptrdiff_t)machine * p->jobs];
    int64_t load = self->loads[machine];
    int64_t end = self->free_at;
    for (const int *job = order; job < order + p->jobs; job++) {
        if (partial_is_open(self, *job) && job_visits(p, *job, p->machines)) {
            int64_t time = job_components(p, *job)[machine];
            load += time;
            end = assembly_end(p, *job, end, time > 0 ? load : 0);
        }
    }
    return end <= self->handover;
}

VECTOR_KERNEL bool partial_check(partial_sequence *self) {
    const problem *p = self->problem;
    bool fits = each_fits_alone(self) && components_fit(self) && assemblies_fit(self) &&
                (problem_has(p, PARTS_AT_HAND) || interrupted_assemblies_fit(self));
    for (int k = 0; fits && k < p->machines; k++) {
        fits = pair_fits(self, k);
    }
    return fits;
}

static bool may_be_placed(const partial_sequence *self, int job, order_end end) {
    const problem *p = self->problem;
    if (!job_visits(p, job, p->machines)) {
        return end == AT_FRONT ? self->may_lead[job] : partial_fits(self, job, end);
    }
    if (end == AT_FRONT) {
        return self->may_lead[job] &&
               self->ready_at[job] - p->setup[job] - self->free_at <= self->spare;
    }
    return self->free_at + self->spans <= partial_limit(self, job) && partial_fits(self, job, end);
}

/* Two jobs of one kind can swap places, so they may as well keep the order of their limits. */
int partial_candidates(partial_sequence *self, order_end end, int *jobs) {
    uint64_t kinds_seen[PROBLEM_MAX_JOBS / 64 + 1];
    memset(kinds_seen, 0, (size_t)self->words * sizeof *kinds_seen);
    int count = 0;
    for (int i = 0; i < self->member_count; i++) {
        int job = self->members[end == AT_FRONT ? i : self->member_count - 1 - i];
        if (partial_is_open(self, job) && !bits_have(kinds_seen, self->kinds[job])) {
            bits_flip(kinds_seen, self->kinds[job]);
            jobs[count] = job;
            count += may_be_placed(self, job, end);
        }
    }
    return count;
}
