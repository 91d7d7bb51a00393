#include "dominance/assembly/reorder.h"

#include "base/vector.h"

enum { REACH = 6 };

/* The greatest of the loads with one job in place of another. */
static inline int64_t exchanged_load(const problem *p, const int64_t *loads, int added,
                                     int removed) {
    int64_t greatest = 0;
    for (int k = 0; k < p->machines; k++) {
        greatest =
            max64(greatest, loads[k] + job_components(p, added)[k] - job_components(p, removed)[k]);
    }
    return greatest;
}

/* Tries the newest job directly after the prefix `start`. */
static inline bool prefix_move_wins(const problem *p, const prefix *start, const prefix *node,
                                    bool swaps) {
    int newest = node->last_job;
    int displaced = start[1].last_job;
    prefix_label label =
        label_append(p, start->label, newest, job_ready_at(p, newest, start->loads));
    for (const prefix *step = start + 1 + swaps; step < node; step++) {
        int64_t ready_at = swaps ? exchanged_load(p, step->loads, newest, displaced)
                                 : job_ready_at(p, newest, step->loads);
        label = label_append(p, label, step->last_job, ready_at);
    }
    if (swaps) {
        label = label_append(p, label, displaced, node->ready_at);
    }
    label.free_at = max64(label.free_at, node->first_use);
    return label_better(label, node->label, node->delay_rate);
}

VECTOR_KERNEL bool prefix_can_be_reordered(const problem *p, const prefix *node, int depth) {
    for (int back = 2; back <= min64(depth, REACH + 1); back++) {
        if (prefix_move_wins(p, node - back, node, false) ||
            (back > 2 && prefix_move_wins(p, node - back, node, true))) {
            return true;
        }
    }
    return false;
}

/* A new order for the front of a suffix, with the suffix that follows it. */
typedef struct {
    int count;
    int jobs[REACH + 1];
    int64_t ready_at[REACH + 1];
    const suffix *rest;
} block;

static inline int64_t block_cost(const problem *p, const block *front, int64_t handover) {
    prefix_label label = {0, handover};
    for (int i = 0; i < front->count; i++) {
        label = label_append(p, label, front->jobs[i], front->ready_at[i]);
    }
    return label.cost + curve_at(&front->rest->cost, label.free_at);
}

/* The block's cost is convex and never falls, so it is enough to compare where the node's bends. */
static inline bool block_wins(const problem *p, const block *front, const suffix *node) {
    const cost_curve *curve = &node->cost;
    for (int i = 0; i < curve->count && curve->hinges[i].knee < node->latest; i++) {
        int64_t knee = curve->hinges[i].knee;
        if (block_cost(p, front, knee) >= curve_at(curve, knee)) {
            return false;
        }
    }
    return block_cost(p, front, node->latest) < curve_at(curve, node->latest);
}

static inline void block_append(block *front, int job, int64_t ready_at) {
    front->jobs[front->count] = job;
    front->ready_at[front->count++] = ready_at;
}

static inline int64_t load_without(const problem *p, const int64_t *loads, int removed) {
    int64_t greatest = 0;
    for (int k = 0; k < p->machines; k++) {
        greatest = max64(greatest, loads[k] - job_components(p, removed)[k]);
    }
    return greatest;
}

static inline bool suffix_swap_wins(const problem *p, const suffix *rest, const suffix *node) {
    int newest = node->first_job;
    int displaced = rest[1].first_job;
    block front;
    front.count = 0;
    front.rest = rest;
    block_append(&front, displaced, job_ready_at(p, displaced, node->loads));
    for (const suffix *step = node - 1; step > rest + 1; step--) {
        block_append(&front, step->first_job, exchanged_load(p, step[-1].loads, displaced, newest));
    }
    block_append(&front, newest, rest->ready_at);
    return block_wins(p, &front, node);
}

VECTOR_KERNEL bool suffix_can_be_reordered(const problem *p, const suffix *node, int depth) {
    int newest = node->first_job;
    block front;
    front.count = 0;
    for (int back = 2; back <= min64(depth, REACH + 1); back++) {
        front.rest = node - back;
        front.count = back - 2;
        block_append(&front, front.rest[1].first_job, load_without(p, front.rest->loads, newest));
        block_append(&front, newest, front.rest->ready_at);
        if (block_wins(p, &front, node) || (back > 2 && suffix_swap_wins(p, front.rest, node))) {
            return true;
        }
    }
    return false;
}
