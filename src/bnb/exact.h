/* The exact solver for two-stage assembly: the plan of a solve, from its start to its report. */
#ifndef KITBOUND_BNB_EXACT_H
#define KITBOUND_BNB_EXACT_H

#include "bnb/assembly/solver.h"

typedef struct {
    FILE *proof; /* if certifying: a certificate from its "bound" line on; the caller closes it */
    const char *fault; /* why a checkpoint was refused */
    int threads;
    statistic_list statistics;
} bnb_report;

typedef enum {
    BNB_DONE,
    BNB_OUT_OF_MEMORY,
    BNB_MEMORY_LIMIT_TOO_LOW,
    BNB_CANNOT_WRITE,
    BNB_BAD_CHECKPOINT,
    BNB_RANK_FAILED
} bnb_status;

/* Runs until the monitor of `best` stops it, leaving the schedule in `best` and the bound and the
 * node count in the monitor. A schedule already in `best` is a starting point. */
bnb_status bnb_solve(const bnb_settings *settings, incumbent *best, bnb_report *report);

#endif
