/* Pairs of jobs whose order can be fixed in advance, identical jobs among them. */
#ifndef KITBOUND_DOMINANCE_PRECEDENCE_H
#define KITBOUND_DOMINANCE_PRECEDENCE_H

#include "model/job_set.h"
#include "model/problem.h"

/* By job. Some optimal sequence keeps all of these at once. */
typedef struct {
    job_set before[JOB_SET_CAPACITY];
    job_set after[JOB_SET_CAPACITY];
} precedences;

void precedences_find(precedences *found, const problem *p);

#endif
