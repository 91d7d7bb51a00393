/* The exact methods for two-stage assembly. The objective decides which solver runs. */
#ifndef KITBOUND_BNB_EXACT_H
#define KITBOUND_BNB_EXACT_H

#include "bnb/assembly/rules.h"
#include "bnb/driver/report.h"
#include "bnb/driver/settings.h"
#include "model/assembly/incumbent.h"

/* Everything that kitbound knows. */
bnb_settings bnb_exact_settings(void);

/* The search of Lee (2020) alone. */
bnb_settings bnb_lee_settings(void);

/* Turns certifying on, and off the rules that would prove a bound out of the checker's reach. */
void bnb_settings_certify(bnb_settings *settings);

/* Runs until the monitor of `best` stops it, leaving the schedule in `best` and the bound and the
 * node count in the monitor. A schedule already in `best` is a starting point. */
bnb_status bnb_solve(const bnb_settings *wanted, incumbent *best, bnb_report *report);

#endif
