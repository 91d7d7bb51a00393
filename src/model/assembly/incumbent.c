#include "model/assembly/incumbent.h"

#include <stdlib.h>
#include <string.h>

bool incumbent_init(incumbent *best, const problem *p, monitor *watch) {
    *best = (incumbent){.problem = p, .watch = watch, .cost = INT64_MAX};
    watch->ceiling = p->ceiling;
    watch->offset = p->cost_offset;
    best->sequence = calloc((size_t)p->jobs, sizeof *best->sequence);
    return best->sequence != NULL;
}

void incumbent_free(incumbent *best) {
    free(best->sequence);
    best->sequence = NULL;
}

void incumbent_offer(incumbent *best, const int *sequence) {
    int64_t cost = problem_evaluate(best->problem, sequence, NULL);
    spinlock_acquire(&best->lock);
    if (cost < best->cost) {
        best->cost = cost;
        memcpy(best->sequence, sequence, (size_t)best->problem->jobs * sizeof *sequence);
        monitor_lower_value(best->watch, min64(cost, best->problem->ceiling));
    }
    spinlock_release(&best->lock);
}

void incumbent_copy(incumbent *best, int *sequence) {
    spinlock_acquire(&best->lock);
    memcpy(sequence, best->sequence, (size_t)best->problem->jobs * sizeof *sequence);
    spinlock_release(&best->lock);
}
