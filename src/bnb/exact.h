/* The exact methods for two-stage assembly. The objective decides which solver runs. */
#ifndef KITBOUND_BNB_EXACT_H
#define KITBOUND_BNB_EXACT_H

#include "bnb/assembly/rules.h"
#include "bnb/driver/report.h"
#include "bnb/driver/settings.h"
#include "model/assembly/incumbent.h"

/* The settings of the method `exact`, with every rule and heuristic on. */
bnb_settings bnb_exact_settings(void);

/* The settings of the method `lee`: only the search of Lee (2020). */
bnb_settings bnb_lee_settings(void);

/* Takes out the parts that the switches name, and chooses the way through the tree. */
void bnb_settings_restrict(bnb_settings *settings, uint32_t switched_off, traversal way);

/* Turns certifying on, and turns off the rules that the checker cannot follow. */
void bnb_settings_certify(bnb_settings *settings);

/* Runs until the monitor of `best` stops it, leaving the schedule in `best` and the bound and the
 * node count in the monitor. A schedule already in `best` is a starting point. */
bnb_status bnb_solve(const bnb_settings *wanted, incumbent *best, bnb_report *report);

#endif
