/* A random instance with a random order of its jobs, and the tree nodes along that order. */
#ifndef KITBOUND_TESTS_SAMPLE_H
#define KITBOUND_TESTS_SAMPLE_H

#include "model/prefix.h"
#include "model/suffix.h"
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

#endif
