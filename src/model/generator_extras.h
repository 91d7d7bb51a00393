/* What a generated instance has beyond two plain stages. It is drawn from a stream of its own, so
 * the jobs' times are the same with and without it. */
#ifndef KITBOUND_MODEL_GENERATOR_EXTRAS_H
#define KITBOUND_MODEL_GENERATOR_EXTRAS_H

#include "model/generator.h"

typedef struct {
    int64_t release;
    int64_t wait; /* after its assembly */
    int family;   /* from 1 */
    int after;    /* a job from 1, or 0 */
} job_extras;

typedef struct {
    int64_t from;
    int64_t until;
    int machine;
} outage;

typedef struct {
    job_extras jobs[PROBLEM_MAX_JOBS];
    outage outages[MOST_OUTAGES];
    /* [from][to], by family; from 0 is for a station's first job. */
    int64_t changeovers[MOST_SETUP_FAMILIES + 1][MOST_SETUP_FAMILIES + 1];
} shop_extras;

/* Also lengthens the assemblies, so that several stations are as loaded as one was. */
void generate_extras(const generator_settings *settings, problem *p, shop_extras *extras);

#endif
