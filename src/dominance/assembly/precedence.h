/* Pairs of jobs whose order can be fixed in advance, identical jobs among them. */
#ifndef KITBOUND_DOMINANCE_ASSEMBLY_PRECEDENCE_H
#define KITBOUND_DOMINANCE_ASSEMBLY_PRECEDENCE_H

#include "base/arena.h"
#include "model/assembly/suffix.h"
#include "model/job_set.h"

enum { PRECEDENCES_NEED = TARDINESS_SUM, LAST_JOB_NEEDS = TARDINESS_SUM | PARTS_AT_HAND };

/* For each job, the jobs that go before and after it. Some optimal sequence keeps all at once. */
typedef struct {
    const problem *problem;
    job_set *before;
    job_set *after;
} precedences;

bool precedences_find(precedences *found, const problem *p, arena *memory);

/* An open job that may as well be the last of them, or -1.
 *
 * Without components or parts the open jobs end at the same time in every order. A job that is on
 * time even then can move to the end for nothing, and delays no other (Elmaghraby, 1968). It must
 * not have to precede another open job. */
int precedence_last_job(const precedences *pairs, const suffix *node, const job_list *open);

#endif
