/* The exact solver for two-stage assembly: the plan of a solve, from its start to its report. */
#ifndef KITBOUND_BNB_EXACT_H
#define KITBOUND_BNB_EXACT_H

#include "bnb/assembly/solver.h"
#include "bnb/driver/report.h"

/* Runs until the monitor of `best` stops it, leaving the schedule in `best` and the bound and the
 * node count in the monitor. A schedule already in `best` is a starting point. */
bnb_status bnb_solve(const bnb_settings *wanted, incumbent *best, bnb_report *report);

#endif
