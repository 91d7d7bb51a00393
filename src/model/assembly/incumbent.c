#include "model/assembly/incumbent.h"

#include <stdlib.h>
#include <string.h>

bool incumbent_init(incumbent *best, const problem *p, monitor *watch) {
    *best = (incumbent){.problem = p, .watch = watch, .cost = INT64_MAX};
    watch->ceiling = p->ceiling;
    watch->offset = p->cost_offset;
    best->sequence = calloc(2 * (size_t)p->jobs, sizeof *best->sequence);
    best->choices = best->sequence != NULL && p->plant != NULL ? best->sequence + p->jobs : NULL;
    return best->sequence != NULL;
}

void incumbent_free(incumbent *best) {
    free(best->sequence);
    best->sequence = best->choices = NULL;
}

static int64_t evaluate(const problem *p, const int *sequence, const int *choices, int64_t *ends) {
    return p->plant != NULL ? plant_evaluate(p, sequence, p->jobs, choices, ends, NULL)
                            : problem_evaluate(p, sequence, ends);
}

void incumbent_offer(incumbent *best, const int *sequence) {
    incumbent_offer_with(best, sequence, NULL);
}

void incumbent_offer_with(incumbent *best, const int *sequence, const int *choices) {
    const problem *p = best->problem;
    int mended[PROBLEM_MAX_JOBS];
    if (!problem_has(p, NO_PRECEDENCE)) {
        plant_keep_precedences(p->plant, memcpy(mended, sequence, (size_t)p->jobs * sizeof(int)));
        sequence = mended;
    }
    int64_t cost = evaluate(p, sequence, choices, NULL);
    spinlock_acquire(&best->lock);
    if (cost < best->cost) {
        best->cost = cost;
        memcpy(best->sequence, sequence, (size_t)p->jobs * sizeof *sequence);
        for (int job = 0; best->choices != NULL && job < p->jobs; job++) {
            best->choices[job] = choices != NULL ? choices[job] : ANY_STATION;
        }
        monitor_lower_value(best->watch, min64(cost, p->ceiling));
    }
    spinlock_release(&best->lock);
}

void incumbent_copy(incumbent *best, int *sequence) {
    incumbent_copy_with(best, sequence, NULL);
}

void incumbent_copy_with(incumbent *best, int *sequence, int *choices) {
    size_t bytes = (size_t)best->problem->jobs * sizeof(int);
    spinlock_acquire(&best->lock);
    memcpy(sequence, best->sequence, bytes);
    if (choices != NULL && best->choices != NULL) {
        memcpy(choices, best->choices, bytes);
    }
    spinlock_release(&best->lock);
}

int64_t incumbent_ends(const incumbent *best, int64_t *ends) {
    return evaluate(best->problem, best->sequence, best->choices, ends);
}
