/* Moore's rule (1968): go through the jobs by due date, and whenever one is late, give up the
 * longest so far. On one machine that leaves the fewest late jobs. */
#ifndef KITBOUND_HEURISTICS_DEADLINES_MOORE_H
#define KITBOUND_HEURISTICS_DEADLINES_MOORE_H

#include "bounds/deadlines/on_time_prices.h"
#include "model/assembly/incumbent.h"

/* At least as many jobs are late as on any machine alone, and they weigh no less than the lightest
 * so many. This needs COST_LATE_JOBS. */
int64_t moore_bound(const on_time_rules *rules);

/* Offers an order made by Moore's rule, giving up the job with the most time per weight on the
 * machine that is behind. Unless NULL, `lateness` marks jobs to give up at once. */
void moore_offer(const on_time_rules *rules, const double *lateness, incumbent *best);

#endif
