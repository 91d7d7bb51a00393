/* Tests that a feasible partial sequence of any shop must pass, and the jobs that may come next. */
#ifndef KITBOUND_BOUNDS_DEADLINES_FEASIBILITY_TESTS_H
#define KITBOUND_BOUNDS_DEADLINES_FEASIBILITY_TESTS_H

#include "model/deadlines/partial_sequence.h"

/* False if the open jobs cannot keep their limits. First it raises free_at to when a job could use
 * the machine, and lowers the handover to the last limit. Neither changes what is feasible. */
bool partial_check(partial_sequence *self);

/* After partial_check has passed: lists jobs such that, if any order is feasible, one with one of
 * them at this end is. `jobs` has room for all. */
int partial_candidates(partial_sequence *self, order_end end, int *jobs);

#endif
