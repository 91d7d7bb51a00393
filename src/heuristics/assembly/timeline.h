/* An order of the jobs with its times, on which moves are costed without starting over.
 * Every local search and metaheuristic evaluates its moves here. */
#ifndef KITBOUND_HEURISTICS_ASSEMBLY_TIMELINE_H
#define KITBOUND_HEURISTICS_ASSEMBLY_TIMELINE_H

#include "heuristics/assembly/timeline_state.h"

bool timeline_init(timeline *self, const problem *p, arena *memory);

/* Sets the order. That is cheap if it differs from the last one in a short stretch only. */
void timeline_set(timeline *self, const int *sequence);

/* The change in cost that the move would make, if that is below `limit`; otherwise some value of at
 * least `limit`. A tight limit ends most evaluations early. */
int64_t timeline_change(timeline *self, move change, int64_t limit);

/* A move that would break a precedence has no gain, and is not made. */
void timeline_apply(timeline *self, move change);

#endif
