/* Iterated local search over insertions and swaps. It can be run in instalments. */
#ifndef KITBOUND_HEURISTICS_ASSEMBLY_ILS_H
#define KITBOUND_HEURISTICS_ASSEMBLY_ILS_H

#include "base/random.h"
#include "heuristics/assembly/timeline.h"
#include "model/assembly/incumbent.h"

typedef struct ils {
    incumbent *best;
    timeline timeline;
    random_stream random;
    int *accepted; /* the order that the next kick starts from */
    int64_t accepted_cost;
    int64_t best_seen;   /* the incumbent's cost when this search last looked */
    bool *awake;         /* by job: whether its moves are worth trying again */
    const float *setups; /* for block moves, or NULL */
    int cursor;
    double typical_loss;
} ils;

bool ils_init(ils *search, incumbent *best, uint64_t seed, arena *memory);

/* Moves the search to this order, however good its current one is. */
void ils_restart(ils *search, const int *sequence);

/* Goes on for about `work` positions visited, or until the monitor stops it. It moves to the
 * incumbent, which must exist, whenever someone else has improved that. */
void ils_run(ils *search, int64_t work);

#endif
