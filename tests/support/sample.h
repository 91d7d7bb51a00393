/* A random instance with a random order of its jobs, and the tree nodes along that order. */
#ifndef KITBOUND_TESTS_SAMPLE_H
#define KITBOUND_TESTS_SAMPLE_H

#include "model/assembly/prefix.h"
#include "model/assembly/suffix.h"
#include "support/exhaustive.h"
#include "support/random_problem.h"

typedef struct {
    int seed;
    random_stream random;
    problem problem;
    arena memory; /* freed with the sample, for whatever the test needs */
    int order[EXHAUSTIVE_MAX_JOBS];
    component_rows rows;
    prefix *prefixes; /* [i] holds the first i jobs of the order */
    suffix *suffixes; /* [i] holds the last i */
} sample;

void for_each_sample(int count, int least_jobs, int most_jobs, void (*check)(sample *drawn));

/* So many plain samples, and as many with any features. */
void for_each_tardiness_sample(int count, int least_jobs, int most_jobs,
                               void (*check)(sample *drawn));

/* With any cost and features. Only a sum of tardiness has the nodes. */
void for_each_floor_sample(int count, int least_jobs, int most_jobs, void (*check)(sample *drawn));

/* For the counts of dear tests. Sanitizers make a solve many times slower, and need fewer to reach
 * each line. */
static inline int scaled(int count) {
#ifdef KITBOUND_SANITIZED
    return count / 6;
#else
    return count;
#endif
}

#endif
