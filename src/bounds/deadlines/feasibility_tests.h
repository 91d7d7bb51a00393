/* Tests that the open jobs must pass to fit, and the jobs that may come next. They allow every
 * feature. */
#ifndef KITBOUND_BOUNDS_DEADLINES_FEASIBILITY_TESTS_H
#define KITBOUND_BOUNDS_DEADLINES_FEASIBILITY_TESTS_H

#include "model/deadlines/partial_sequence.h"

/* False if they cannot fit. First it raises free_at to when a job could use the machine, and lowers
 * the handover to the last limit, neither of which changes what fits. */
bool partial_check(partial_sequence *self);

/* After that has passed: lists jobs such that, if any order fits, one with some of them at this end
 * does. `jobs` has room for all. */
int partial_candidates(partial_sequence *self, order_end end, int *jobs);

#endif
