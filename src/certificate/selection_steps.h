/* Checks a bound under COST_GREATEST or COST_LATE_JOBS. */
#ifndef KITBOUND_CERTIFICATE_SELECTION_STEPS_H
#define KITBOUND_CERTIFICATE_SELECTION_STEPS_H

#include "certificate/tokens.h"

/* Reads what lies between the bound and the word "end". */
void check_dated_bound(const problem *p, int64_t bound, tokens *in);

#endif
