#include "heuristics/assembly/timeline.h"

#include "base/vector.h"
#include "model/order.h"

#include <string.h>

static const int64_t no_components[PROBLEM_MAX_MACHINES] = {0};

bool timeline_init(timeline *line, const problem *p, arena *memory) {
    *line = (timeline){.problem = p};
    line->sequence = ARENA_ARRAY(memory, int, p->jobs);
    line->steps = ARENA_ARRAY(memory, timeline_step, p->jobs + 1);
    line->loads = ARENA_ARRAY(memory, int64_t, (p->jobs + 1) * p->machines);
    line->on_floor = ARENA_ARRAY(memory, floor_step, problem_is_plain(p) ? 1 : p->jobs + 1);
    if (memory->failed) {
        return false;
    }
    for (int i = 0; i < p->jobs; i++) {
        line->sequence[i] = -1;
    }
    loads_start(p, line->loads);
    line->on_floor->so_far = progress_at_start(p);
    return true;
}

static int64_t *loads_after(const timeline *line, int count) {
    return line->loads + (size_t)count * (size_t)line->problem->machines;
}

static void refresh_plain_ends(timeline *line, int first) {
    const problem *p = line->problem;
    for (int i = first; i < p->jobs; i++) {
        int job = line->sequence[i];
        timeline_step *step = &line->steps[i + 1];
        step->end = job_end(p, job, step[-1].end, step->ready_at);
        step->cost_so_far = step[-1].cost_so_far + job_cost(p, job, step->end);
    }
    line->cost = line->steps[p->jobs].cost_so_far;
}

static void refresh_ends_on_floor(timeline *line, int first) {
    const problem *p = line->problem;
    floor_step *steps = line->on_floor;
    for (int i = first; i < p->jobs; i++) {
        int job = line->sequence[i];
        steps[i + 1].so_far = steps[i].so_far;
        int64_t end = progress_add(p, &steps[i + 1].so_far, job, line->steps[i + 1].ready_at);
        steps[i + 1].own_cost = job_own_cost(p, job, end);
    }
    for (int i = p->jobs - 1; i >= 0; i--) {
        steps[i].cost_to_come = costs_together(p, steps[i + 1].own_cost, steps[i + 1].cost_to_come);
    }
    line->cost = progress_cost(p, steps[p->jobs].so_far);
    line->work += p->jobs;
}

/* Brings the times up to date after positions first to last were rearranged. */
static void refresh(timeline *line, int first, int last) {
    const problem *p = line->problem;
    for (int i = first; i <= last; i++) {
        int64_t *loads = loads_after(line, i + 1);
        timeline_step *step = &line->steps[i + 1];
        step->ready_at = loads_add(p, line->sequence[i], loads_after(line, i), loads);
        for (int k = 0; k < p->machines; k++) {
            step->bottleneck = loads[k] == step->ready_at ? k : step->bottleneck;
        }
    }
    (problem_is_plain(p) ? refresh_plain_ends : refresh_ends_on_floor)(line, first);
    line->work += (last - first + 1) * (1 + p->machines / 2) + 1 + p->jobs - first;
}

void timeline_set(timeline *line, const int *sequence) {
    int first = 0;
    int last = line->problem->jobs - 1;
    while (first <= last && sequence[first] == line->sequence[first]) {
        first++;
    }
    while (last > first && sequence[last] == line->sequence[last]) {
        last--;
    }
    memcpy(line->sequence + first, sequence + first, (size_t)(last + 1 - first) * sizeof *sequence);
    refresh(line, first, last);
}

void timeline_apply(timeline *line, move change) {
    if (change.kind == MOVE_SWAP) {
        order_swap(line->sequence, change.from, change.to);
    } else {
        order_insert(line->sequence, change.from, change.to);
    }
    refresh(line, (int)min64(change.from, change.to), (int)max64(change.from, change.to));
}

/* The greatest load after `count` jobs, with one job added and one taken out. The estimate looks
 * at the old bottleneck alone, so it is never too high. */
static inline int64_t changed_ready_at(const timeline *line, int count, const int64_t *added,
                                       const int64_t *removed, bool estimate) {
    if (estimate) {
        const timeline_step *step = &line->steps[count];
        return step->ready_at + added[step->bottleneck] - removed[step->bottleneck];
    }
    const int64_t *loads = loads_after(line, count);
    int64_t ready_at = 0;
    for (int k = 0; k < line->problem->machines; k++) {
        ready_at = max64(ready_at, loads[k] + added[k] - removed[k]);
    }
    return ready_at;
}

/* Adds what the jobs from `position` on gain or lose when the one before them ends at `end`. */
static inline int64_t add_tail(timeline *line, int position, int64_t end, int64_t change,
                               int64_t limit) {
    const problem *p = line->problem;
    const timeline_step *steps = line->steps;
    int i = position;
    for (; i < p->jobs && end != steps[i].end; i++) {
        if (change >= limit && end > steps[i].end) {
            break; /* a delay cannot win anything back */
        }
        int job = line->sequence[i];
        end = job_end(p, job, end, steps[i + 1].ready_at);
        change += job_cost(p, job, end) - (steps[i + 1].cost_so_far - steps[i].cost_so_far);
    }
    line->work += i - position;
    return change;
}

/* A move pulls the last job of a stretch to its front, pushes the first to its back, or both. */
static inline int64_t walk(timeline *line, move change, int64_t limit, bool estimate) {
    const problem *p = line->problem;
    const int *sequence = line->sequence;
    int first = (int)min64(change.from, change.to);
    int last = (int)max64(change.from, change.to);
    bool pulls = change.kind == MOVE_SWAP || change.from > change.to;
    bool pushes = change.kind == MOVE_SWAP || change.from < change.to;
    const int64_t *added = pulls ? job_components(p, sequence[last]) : no_components;
    const int64_t *removed = pushes ? job_components(p, sequence[first]) : no_components;

    int64_t end = line->steps[first].end;
    int64_t cost = line->steps[first].cost_so_far;
    if (pulls) {
        int64_t ready_at = changed_ready_at(line, first, added, no_components, estimate);
        end = job_end(p, sequence[last], end, ready_at);
        cost += job_cost(p, sequence[last], end);
    }
    for (int i = first + pushes; i <= last - pulls; i++) {
        end = job_end(p, sequence[i], end, changed_ready_at(line, i + 1, added, removed, estimate));
        cost += job_cost(p, sequence[i], end);
    }
    if (pushes) {
        end = job_end(p, sequence[first], end, line->steps[last + 1].ready_at);
        cost += job_cost(p, sequence[first], end);
    }
    line->work += 4 + (last - first) * (estimate ? 1 : 1 + p->machines / 4);
    return add_tail(line, last + 1, end, cost - line->steps[last + 1].cost_so_far, limit);
}

static inline int job_after_move(const timeline *line, move change, int position) {
    if (position == change.to) {
        return line->sequence[change.from];
    }
    if (change.kind == MOVE_SWAP) {
        return line->sequence[position == change.from ? change.to : position];
    }
    return line->sequence[position + (change.from < change.to ? 1 : -1)];
}

/* Past the move, the jobs end as before once the assembly machine is free as before, and no sooner
 * while it is free later. */
static inline int64_t walk_on_floor(timeline *line, move change, int64_t limit) {
    const problem *p = line->problem;
    const floor_step *steps = line->on_floor;
    int first = (int)min64(change.from, change.to);
    int last = (int)max64(change.from, change.to);
    int64_t loads[PROBLEM_MAX_MACHINES];
    memcpy(loads, loads_after(line, first), (size_t)p->machines * sizeof *loads);
    progress_so_far now = steps[first].so_far;
    for (int i = first; i <= last; i++) {
        int job = job_after_move(line, change, i);
        progress_add(p, &now, job, loads_add(p, job, loads, loads));
    }
    line->work += 4 + (last - first) * (2 + p->machines / 2);
    for (int i = last + 1;; i++, line->work += 2) {
        progress_so_far as_before = {0, costs_together(p, now.cost, steps[i].cost_to_come),
                                     now.overrun + steps[p->jobs].so_far.overrun -
                                         steps[i].so_far.overrun};
        int64_t cost_change = progress_cost(p, as_before) - line->cost;
        int64_t delay = now.free_at - steps[i].so_far.free_at;
        if (i == p->jobs || delay == 0 || (delay > 0 && cost_change >= limit)) {
            return cost_change;
        }
        progress_add(p, &now, line->sequence[i], line->steps[i + 1].ready_at);
    }
}

VECTOR_KERNEL int64_t timeline_change(timeline *line, move change, int64_t limit) {
    if (change.from == change.to) {
        return 0;
    }
    if (!problem_is_plain(line->problem)) {
        return walk_on_floor(line, change, limit);
    }
    if (line->problem->machines > 1) {
        int64_t at_least = walk(line, change, limit, true);
        if (at_least >= limit) {
            return at_least;
        }
    }
    return walk(line, change, limit, false);
}
