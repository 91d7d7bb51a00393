/* Plain solvers that share no code with the search, to hold it against. */
#ifndef KITBOUND_TESTS_EXHAUSTIVE_H
#define KITBOUND_TESTS_EXHAUSTIVE_H

#include "model/assembly/problem.h"

enum { EXHAUSTIVE_MAX_JOBS = 20 };

typedef struct {
    int64_t cost;
    int64_t makespan;
} outcome;

/* The cost is the ceiling once a deadline is missed. */
outcome nothing_placed(const problem *p);
outcome append_job(const problem *p, outcome before, int job, int64_t ready_at);

/* The cost and end of the first `count` jobs of the order. */
outcome plain_outcome(const problem *p, const int *order, int count);

/* Calls `visit` with every arrangement of positions first to end - 1, and restores the order. */
void for_each_arrangement(int *order, int first, int end, void (*visit)(void *context),
                          void *context);

/* The least cost, and the least time at which position end - 1 ends, over those arrangements. */
outcome best_arrangement(const problem *p, int *order, int first, int end);

/* By dynamic programming over all subsets, keeping every undominated end and cost. */
int64_t exhaustive_optimum(const problem *p);

#endif
