#include "heuristics/timeline.h"

#include "base/vector.h"
#include "model/order.h"

#include <string.h>

static const int64_t no_components[PROBLEM_MAX_MACHINES] = {0};

bool timeline_init(timeline *line, const problem *p, arena *memory) {
    *line = (timeline){.problem = p};
    line->sequence = ARENA_ARRAY(memory, int, p->jobs);
    line->steps = ARENA_ARRAY(memory, timeline_step, p->jobs + 1);
    line->loads = ARENA_ARRAY(memory, int64_t, (p->jobs + 1) * p->machines);
    for (int i = 0; i < p->jobs && !memory->failed; i++) {
        line->sequence[i] = -1;
    }
    return !memory->failed;
}

static int64_t *loads_after(const timeline *line, int count) {
    return line->loads + (size_t)count * (size_t)line->problem->machines;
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
    for (int i = first; i < p->jobs; i++) {
        int job = line->sequence[i];
        timeline_step *step = &line->steps[i + 1];
        step->end = job_end(p, job, step[-1].end, step->ready_at);
        step->cost_so_far = step[-1].cost_so_far + job_cost(p, job, step->end);
    }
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

VECTOR_KERNEL int64_t timeline_change(timeline *line, move change, int64_t limit) {
    if (change.from == change.to) {
        return 0;
    }
    if (line->problem->machines > 1) {
        int64_t at_least = walk(line, change, limit, true);
        if (at_least >= limit) {
            return at_least;
        }
    }
    return walk(line, change, limit, false);
}
