/* Orders of jobs, for the checker. */
#ifndef KITBOUND_CHECKER_SORTING_H
#define KITBOUND_CHECKER_SORTING_H

#include "model/assembly/problem.h"

/* By rising key, which goes by job. */
void sort_jobs(int *jobs, int count, int64_t *keys);

/* All jobs, in the order that ends soonest with this component machine alone. The setup is taken
 * off the component. Unless the problem is plain, jobs that do not wait for the machine go first.
 */
void sort_by_johnsons_rule(const problem *p, int machine, int *jobs);

#endif
