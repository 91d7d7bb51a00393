/* Explains why the hard deadlines cannot all be met. */
#ifndef KITBOUND_HEURISTICS_DEADLINES_CONFLICT_H
#define KITBOUND_HEURISTICS_DEADLINES_CONFLICT_H

#include "model/assembly/problem.h"

/* Lists, by deadline, jobs that cannot all meet theirs even if nothing else is made. The problem
 * must be proven infeasible. No job can be left out, unless a fixed effort was too little to tell.
 * Returns how many there are, or 0 when memory runs out. */
int conflict_find(const problem *p, int *jobs);

#endif
