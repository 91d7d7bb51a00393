/* Joins a monitor to the options' limits and callback, and reports in the instance's units. */
#ifndef KITBOUND_SOLVE_PROGRESS_H
#define KITBOUND_SOLVE_PROGRESS_H

#include "base/monitor.h"
#include "model/instance.h"
#include "model/result.h"
#include "options/options.h"

typedef struct {
    monitor watch;
    const kb_options *options;
    struct kb_running_solve *solve; /* what the callback may reach */
    kb_decimal cost_unit;    /* a cost of 1 in the monitor is worth cost_unit / cost_divisor */
    int64_t cost_divisor;    /* the owner sets the unit and the divisor */
    const kb_instance *part; /* the instance, if it has a fixed cost; otherwise NULL */
    bool costs_add_up;
    double began_at; /* on the clock of monotonic_seconds */
} progress_tracker;

/* `called_at` is when kb_solve was called, and `operations` the size of the schedule to come. The
 * tracker must stay where it is. */
void tracker_start(progress_tracker *tracker, const kb_options *options, double called_at,
                   size_t operations);

/* Converts a difference of the monitor's costs to the instance's units, rounding down. */
kb_decimal tracker_worth(const progress_tracker *tracker, int64_t cost);

/* Converts a cost in the monitor to the objective's value in the instance's units. */
kb_decimal tracker_true_cost(const progress_tracker *tracker, int64_t cost);

/* How far a value may be above the optimum, as a share of the larger of it and the bound. */
double relative_gap(int64_t value, int64_t bound);

/* Translates a reason for stopping for the API, where a completed proof is KB_STOP_FINISHED. */
kb_stop stop_shown(stop_reason reason);

/* Fills in the result's progress, its reason for stopping and, with a schedule, its status. */
void tracker_finish(const progress_tracker *tracker, kb_result *result);

#endif
