/* Checks that no order ends every job by its limit. */
#ifndef KITBOUND_CHECKER_LIMIT_STEPS_H
#define KITBOUND_CHECKER_LIMIT_STEPS_H

#include "checker/checker.h"

typedef struct {
    const problem *problem;
    int64_t *limits; /* by job, or NEVER; the caller sets them */
    int *johnson;    /* [machine * jobs + rank] */
    int words;       /* of a set of jobs */
    /* The dead ends so far, and a hash table of chains through them. Places count from 1. */
    uint64_t *proven;
    size_t count;
    size_t room;
    size_t *chains;
} limit_checker;

/* Call limit_checker_free whether or not this succeeds. */
bool limit_checker_init(limit_checker *c, const problem *p);
void limit_checker_free(limit_checker *c);

/* Reads from the word "orders" to the last dead end. */
void check_orders(limit_checker *c, tokens *in);

#endif
