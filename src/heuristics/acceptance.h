/* The acceptance rule of simulated annealing, turned round.
 *
 * Accepting a loss with probability exp(-loss / temperature) is the same as first drawing the
 * greatest acceptable loss. Known in advance, that lets most evaluations end early. */
#ifndef KITBOUND_HEURISTICS_ACCEPTANCE_H
#define KITBOUND_HEURISTICS_ACCEPTANCE_H

#include "base/numbers.h"
#include "base/random.h"

#include <math.h>

/* A loss below the result is accepted. */
static inline int64_t annealing_limit(random_stream *random, double temperature) {
    double loss = -temperature * log(1 - random_fraction(random));
    return 1 + (int64_t)fmin(loss, (double)MAX_VALUE);
}

#endif
