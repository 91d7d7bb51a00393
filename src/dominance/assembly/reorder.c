#include "dominance/assembly/reorder.h"

#include "base/vector.h"
#include "tuning/assembly.h"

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
    for (int back = 2; back <= min64(depth, REORDER_REACH + 1); back++) {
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
    int jobs[REORDER_REACH + 1];
    int64_t ready_at[REORDER_REACH + 1];
    const suffix *rest;
    const piece *to_beat;
    size_t piece_count;
} block;

/* An upper bound on the cost of the block and the rest, since an earlier handover never costs
 * more. */
static inline int64_t block_cost(const problem *p, const block *front, int64_t handover) {
    prefix_label label = {0, handover};
    for (int i = 0; i < front->count; i++) {
        label = label_append(p, label, front->jobs[i], front->ready_at[i]);
    }
    const suffix *rest = front->rest;
    for (const piece *each = rest->pieces; each < rest->pieces + rest->count; each++) {
        if (label.free_at <= each->to) {
            return label.cost + piece_cost_at(each, max64(label.free_at, each->from));
        }
    }
    return INT64_MAX;
}

/* The block's cost is convex and never falls. So it is below a straight piece if it is at both
 * ends, and below a flat one if it is at the last. */
static inline bool block_wins(const problem *p, const block *front) {
    for (const piece *each = front->to_beat; each < front->to_beat + front->piece_count; each++) {
        if (block_cost(p, front, each->to) >= piece_cost_at(each, each->to) ||
            (each->slope > 0 && block_cost(p, front, each->from) >= each->cost)) {
            return false;
        }
    }
    return true;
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

static inline bool suffix_swap_wins(const problem *p, block front, const suffix *node) {
    const suffix *rest = front.rest;
    int newest = node->first_job;
    int displaced = rest[1].first_job;
    front.count = 0;
    block_append(&front, displaced, job_ready_at(p, displaced, node->loads));
    for (const suffix *step = node - 1; step > rest + 1; step--) {
        block_append(&front, step->first_job, exchanged_load(p, step[-1].loads, displaced, newest));
    }
    block_append(&front, newest, rest->ready_at);
    return block_wins(p, &front);
}

VECTOR_KERNEL bool suffix_can_be_reordered(const problem *p, const suffix *node, int depth,
                                           const piece *pieces, size_t count) {
    int newest = node->first_job;
    block front = {.to_beat = pieces, .piece_count = count};
    for (int back = 2; back <= min64(depth, REORDER_REACH + 1); back++) {
        front.rest = node - back;
        front.count = back - 2;
        block_append(&front, front.rest[1].first_job, load_without(p, front.rest->loads, newest));
        block_append(&front, newest, front.rest->ready_at);
        if (block_wins(p, &front) || (back > 2 && suffix_swap_wins(p, front, node))) {
            return true;
        }
    }
    return false;
}
