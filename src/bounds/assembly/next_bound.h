/* A bound for where prices are blind, as when one giant job makes all others shorter than a cell:
 * no open job can end sooner than it would if it came next. */
#ifndef KITBOUND_BOUNDS_ASSEMBLY_NEXT_BOUND_H
#define KITBOUND_BOUNDS_ASSEMBLY_NEXT_BOUND_H

#include "model/assembly/prefix.h"

enum { NEXT_BOUND_NEEDS = TARDINESS_SUM };

/* Bounds the total cost from a label of the node's set. */
static inline int64_t next_bound(const component_rows *rows, const prefix *node, prefix_label label,
                                 const job_list *open) {
    const problem *p = rows->problem;
    int64_t bound = label.cost;
    for (int i = 0; i < open->count; i++) {
        int job = open->jobs[i];
        bound += weighted_tardiness(
            p, job, prefix_next_start(rows, node, label.free_at, job) + p->assembly[job]);
    }
    return bound;
}

#endif
