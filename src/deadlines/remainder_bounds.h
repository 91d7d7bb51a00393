/* Tests that the open jobs must pass to fit, and the jobs that may come next. They allow every
 * feature. */
#ifndef KITBOUND_DEADLINES_REMAINDER_BOUNDS_H
#define KITBOUND_DEADLINES_REMAINDER_BOUNDS_H

#include "deadlines/remainder.h"

/* False if they cannot fit. First it raises free_at to when a job could use the machine, and lowers
 * the handover to the last limit, neither of which changes what fits. */
bool remainder_check(remainder_state *self);

/* After that has passed: lists jobs such that, if any order fits, one with some of them at this end
 * does. `jobs` has room for all. */
int remainder_candidates(remainder_state *self, order_end end, int *jobs);

#endif
