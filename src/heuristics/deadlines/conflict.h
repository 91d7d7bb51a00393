/* Explains why the hard deadlines cannot all be met. */
#ifndef KITBOUND_HEURISTICS_DEADLINES_CONFLICT_H
#define KITBOUND_HEURISTICS_DEADLINES_CONFLICT_H

#include "model/assembly/problem.h"

/* Only once that is proven. Lists, by deadline, jobs that cannot all meet theirs even if nothing
 * else is made. None of them can be left out, unless a fixed effort was too little to tell. Returns
 * how many, or 0 when memory runs out. */
int conflict_find(const problem *p, int *jobs);

#endif
