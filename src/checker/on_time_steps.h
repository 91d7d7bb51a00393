/* Checks a bound under COST_GREATEST or COST_LATE_JOBS. */
#ifndef KITBOUND_CHECKER_ON_TIME_STEPS_H
#define KITBOUND_CHECKER_ON_TIME_STEPS_H

#include "checker/checker.h"

/* Reads what lies between the bound and the word "end". */
void check_deadline_bound(const problem *p, int64_t bound, tokens *in);

#endif
