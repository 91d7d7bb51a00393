/* Seeded instances that are rich in ties, zeros, twins and setups. */
#ifndef KITBOUND_TESTS_RANDOM_PROBLEM_H
#define KITBOUND_TESTS_RANDOM_PROBLEM_H

#include "base/random.h"
#include "model/assembly/state.h"

/* The caller frees it. */
problem random_problem(random_stream *random, int least_jobs, int most_jobs);

/* The same with any cost and any mix of features. */
problem random_floor_problem(random_stream *random, int least_jobs, int most_jobs);

/* The same with a sum of tardiness as its cost. */
problem random_busy_problem(random_stream *random, int least_jobs, int most_jobs);

/* Multiplies all times, until the costs are within a few bits of the limit. */
void stretch_towards_overflow(random_stream *random, problem *p);

/* Rows of weight, due date, setup, assembly, then one component for each machine. */
problem problem_from_rows(int jobs, int machines, const int64_t *rows);

#endif
