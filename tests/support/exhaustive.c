#include "support/exhaustive.h"

#include "model/order.h"

#include <stdlib.h>

static int64_t components_ready(const problem *p, unsigned placed, int job) {
    int64_t ready_at = p->parts_ready[job];
    for (int k = 0; k < p->machines; k++) {
        int64_t load = p->busy_until[k];
        for (int other = 0; other < p->jobs; other++) {
            load += (placed >> other & 1U) ? p->component[other * p->machines + k] : 0;
        }
        ready_at = max64(ready_at, p->component[job * p->machines + k] > 0 ? load : 0);
    }
    return ready_at;
}

outcome nothing_placed(const problem *p) {
    return (outcome){0, p->busy_until[p->machines]};
}

outcome append_job(const problem *p, outcome before, int job, int64_t ready_at) {
    outcome after = before;
    int64_t end = ready_at;
    if (!p->skips_assembly[job]) {
        end = after.makespan = max64(before.makespan + p->setup[job], ready_at) + p->assembly[job];
    }
    int64_t late = max64(0, end - p->due[job]);
    after.cost = p->cost == COST_GREATEST
                     ? max64(before.cost, late)
                     : before.cost + p->weight[job] * (p->cost == COST_LATE_JOBS ? late > 0 : late);
    if (end > p->deadline[job] || before.cost == p->ceiling) {
        after.cost = p->ceiling;
    } else if (after.cost >= p->ceiling) {
        abort();
    }
    return after;
}

outcome plain_outcome(const problem *p, const int *order, int count) {
    outcome result = nothing_placed(p);
    unsigned placed = 0;
    for (int i = 0; i < count; i++) {
        placed |= 1U << order[i];
        result = append_job(p, result, order[i], components_ready(p, placed, order[i]));
    }
    return result;
}

void for_each_arrangement(int *order, int first, int end, void (*visit)(void *context),
                          void *context) {
    if (first >= end) {
        visit(context);
    }
    for (int i = first; i < end; i++) {
        order_swap(order, first, i);
        for_each_arrangement(order, first + 1, end, visit, context);
        order_swap(order, first, i);
    }
}

typedef struct {
    const problem *p;
    const int *order;
    int end;
    outcome best;
} best_so_far;

static void keep_best(void *context) {
    best_so_far *seen = context;
    seen->best.cost =
        min64(seen->best.cost, plain_outcome(seen->p, seen->order, seen->p->jobs).cost);
    seen->best.makespan =
        min64(seen->best.makespan, plain_outcome(seen->p, seen->order, seen->end).makespan);
}

outcome best_arrangement(const problem *p, int *order, int first, int end) {
    best_so_far seen = {p, order, end, {INT64_MAX, INT64_MAX}};
    for_each_arrangement(order, first, end, keep_best, &seen);
    return seen.best;
}

typedef struct {
    outcome *items;
    int count;
} frontier;

static void add_undominated(frontier *set, outcome added) {
    for (int i = 0; i < set->count; i++) {
        if (set->items[i].cost <= added.cost && set->items[i].makespan <= added.makespan) {
            return;
        }
    }
    int kept = 0;
    for (int i = 0; i < set->count; i++) {
        if (set->items[i].cost < added.cost || set->items[i].makespan < added.makespan) {
            set->items[kept++] = set->items[i];
        }
    }
    outcome *items = realloc(set->items, (size_t)(kept + 1) * sizeof *items);
    if (items == NULL) {
        abort();
    }
    items[kept] = added;
    *set = (frontier){items, kept + 1};
}

int64_t exhaustive_optimum(const problem *p) {
    unsigned all = (1U << p->jobs) - 1;
    frontier *sets = calloc(all + 1, sizeof *sets);
    if (sets == NULL) {
        abort();
    }
    add_undominated(&sets[0], nothing_placed(p));
    for (unsigned placed = 1; placed <= all; placed++) {
        for (int job = 0; job < p->jobs; job++) {
            unsigned before = placed & ~(1U << job);
            int64_t ready_at = before != placed ? components_ready(p, placed, job) : 0;
            for (int i = 0; before != placed && i < sets[before].count; i++) {
                add_undominated(&sets[placed], append_job(p, sets[before].items[i], job, ready_at));
            }
        }
    }
    int64_t optimum = INT64_MAX;
    for (int i = 0; i < sets[all].count; i++) {
        optimum = min64(optimum, sets[all].items[i].cost);
    }
    for (unsigned placed = 0; placed <= all; placed++) {
        free(sets[placed].items);
    }
    free(sets);
    return optimum;
}
