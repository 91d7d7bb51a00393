#include "heuristics/assembly/timeline.h"

#include "base/vector.h"
#include "heuristics/assembly/plant_timeline.h"
#include "model/order.h"

#include <string.h>

/* The quick walk takes a job to be ready at the greatest load, and adds up changes in cost. */
enum { QUICK_WALK_NEEDS = GREATEST_LOAD_NEEDS };

static const int64_t no_components[PROBLEM_MAX_MACHINES] = {0};

bool timeline_init(timeline *self, const problem *p, arena *memory) {
    *self = (timeline){.problem = p};
    self->sequence = ARENA_ARRAY(memory, int, p->jobs);
    self->steps = ARENA_ARRAY(memory, timeline_step, p->jobs + 1);
    self->loads = ARENA_ARRAY(memory, int64_t, (p->jobs + 1) * p->machines);
    if (memory->failed || (p->plant != NULL && !plant_timeline_init(self, memory))) {
        return false;
    }
    for (int i = 0; i < p->jobs; i++) {
        self->sequence[i] = -1;
    }
    loads_at_start(p, self->loads);
    self->steps->label = label_at_start(p);
    return true;
}

static int64_t *loads_after(const timeline *self, int count) {
    return self->loads + (size_t)count * (size_t)self->problem->machines;
}

static void add_up_costs_to_come(timeline *self) {
    const problem *p = self->problem;
    for (int i = p->jobs - 1; i >= 0; i--) {
        int64_t own = job_label_cost(p, self->sequence[i], timeline_end_at(self, i));
        self->steps[i].cost_to_come = costs_together(p, own, self->steps[i + 1].cost_to_come);
    }
    self->work += p->jobs;
}

/* Brings the times up to date after positions first to last were rearranged. */
static void refresh(timeline *self, int first, int last) {
    const problem *p = self->problem;
    if (p->plant != NULL) {
        plant_timeline_refresh(self, first);
        return;
    }
    for (int i = first; i <= last; i++) {
        int64_t *loads = loads_after(self, i + 1);
        timeline_step *step = &self->steps[i + 1];
        step->ready_at = loads_append(p, self->sequence[i], loads_after(self, i), loads);
        for (int k = 0; k < p->machines; k++) {
            step->bottleneck = loads[k] == step->ready_at ? k : step->bottleneck;
        }
    }
    prefix_label label = self->steps[first].label;
    for (int i = first; i < p->jobs; i++) {
        label = label_append(p, label, self->sequence[i], self->steps[i + 1].ready_at);
        self->steps[i + 1].label = label;
    }
    if (!problem_has(p, QUICK_WALK_NEEDS)) {
        add_up_costs_to_come(self);
    }
    self->work += (last - first + 1) * (1 + p->machines / 2) + 1 + p->jobs - first;
}

void timeline_set(timeline *self, const int *sequence) {
    int first = 0;
    int last = self->problem->jobs - 1;
    while (first <= last && sequence[first] == self->sequence[first]) {
        first++;
    }
    while (last > first && sequence[last] == self->sequence[last]) {
        last--;
    }
    memcpy(self->sequence + first, sequence + first, (size_t)(last + 1 - first) * sizeof *sequence);
    refresh(self, first, last);
}

void timeline_apply(timeline *self, move change) {
    if (!plant_timeline_allows(self, change)) {
        return;
    }
    if (change.kind == MOVE_SWAP) {
        order_swap(self->sequence, change.from, change.to);
    } else {
        order_insert(self->sequence, change.from, change.to);
    }
    refresh(self, (int)min64(change.from, change.to), (int)max64(change.from, change.to));
}

/* The greatest load after `count` jobs, with one job added and one taken out. The estimate looks
 * at the old bottleneck alone, so it is never too high. */
static inline int64_t changed_ready_at(const timeline *self, int count, const int64_t *added,
                                       const int64_t *removed, bool estimate) {
    if (estimate) {
        const timeline_step *step = &self->steps[count];
        return step->ready_at + added[step->bottleneck] - removed[step->bottleneck];
    }
    const int64_t *loads = loads_after(self, count);
    int64_t ready_at = 0;
    for (int k = 0; k < self->problem->machines; k++) {
        ready_at = max64(ready_at, loads[k] + added[k] - removed[k]);
    }
    return ready_at;
}

/* Adds what the jobs from `position` on gain or lose when the one before them ends at `end`. */
static inline int64_t add_tail(timeline *self, int position, int64_t end, int64_t change,
                               int64_t limit) {
    const problem *p = self->problem;
    const timeline_step *steps = self->steps;
    int i = position;
    for (; i < p->jobs && end != steps[i].label.free_at; i++) {
        if (change >= limit && end > steps[i].label.free_at) {
            break; /* a delay cannot win anything back */
        }
        int job = self->sequence[i];
        end = assembly_end(p, job, end, steps[i + 1].ready_at);
        change += weighted_tardiness(p, job, end) - (steps[i + 1].label.cost - steps[i].label.cost);
    }
    self->work += i - position;
    return change;
}

/* A move pulls the last job of a stretch to its front, pushes the first to its back, or both. */
static inline int64_t quick_walk(timeline *self, move change, int64_t limit, bool estimate) {
    const problem *p = self->problem;
    const int *sequence = self->sequence;
    int first = (int)min64(change.from, change.to);
    int last = (int)max64(change.from, change.to);
    bool pulls = change.kind == MOVE_SWAP || change.from > change.to;
    bool pushes = change.kind == MOVE_SWAP || change.from < change.to;
    const int64_t *added = pulls ? job_components(p, sequence[last]) : no_components;
    const int64_t *removed = pushes ? job_components(p, sequence[first]) : no_components;

    int64_t end = self->steps[first].label.free_at;
    int64_t cost = self->steps[first].label.cost;
    if (pulls) {
        int64_t ready_at = changed_ready_at(self, first, added, no_components, estimate);
        end = assembly_end(p, sequence[last], end, ready_at);
        cost += weighted_tardiness(p, sequence[last], end);
    }
    for (int i = first + pushes; i <= last - pulls; i++) {
        end = assembly_end(p, sequence[i], end,
                           changed_ready_at(self, i + 1, added, removed, estimate));
        cost += weighted_tardiness(p, sequence[i], end);
    }
    if (pushes) {
        end = assembly_end(p, sequence[first], end, self->steps[last + 1].ready_at);
        cost += weighted_tardiness(p, sequence[first], end);
    }
    self->work += 4 + (last - first) * (estimate ? 1 : 1 + p->machines / 4);
    return add_tail(self, last + 1, end, cost - self->steps[last + 1].label.cost, limit);
}

/* Past the move, the jobs end as before once the assembly machine is free as before, and no sooner
 * while it is free later. */
static inline int64_t walk_any_shop(timeline *self, move change, int64_t limit) {
    const problem *p = self->problem;
    const timeline_step *steps = self->steps;
    int first = (int)min64(change.from, change.to);
    int last = (int)max64(change.from, change.to);
    shop_state now;
    now.label = steps[first].label;
    memcpy(now.loads, loads_after(self, first), (size_t)p->machines * sizeof *now.loads);
    int at = first;
    for (; at <= last && now.label.cost - timeline_cost(self) < limit; at++) {
        state_append(p, &now, job_after_move(self, change, at));
    }
    self->work += 4 + (at - first) * (2 + p->machines / 2);
    if (at <= last) {
        return limit;
    }
    for (int i = last + 1;; i++, self->work += 2) {
        int64_t cost_change =
            costs_together(p, now.label.cost, steps[i].cost_to_come) - timeline_cost(self);
        int64_t delay = now.label.free_at - steps[i].label.free_at;
        if (i == p->jobs || delay == 0 || (delay > 0 && cost_change >= limit)) {
            return cost_change;
        }
        now.label = label_append(p, now.label, self->sequence[i], steps[i + 1].ready_at);
    }
}

VECTOR_KERNEL int64_t timeline_change(timeline *self, move change, int64_t limit) {
    if (change.from == change.to) {
        return 0;
    }
    if (!problem_has(self->problem, QUICK_WALK_NEEDS)) {
        return self->problem->plant != NULL ? plant_timeline_change(self, change, limit)
                                            : walk_any_shop(self, change, limit);
    }
    if (self->problem->machines > 1) {
        int64_t at_least = quick_walk(self, change, limit, true);
        if (at_least >= limit) {
            return at_least;
        }
    }
    return quick_walk(self, change, limit, false);
}
