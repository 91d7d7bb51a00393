#include "solve/progress.h"

#include "base/decimal.h"

#include <math.h>

static const double REPORT_INTERVAL = 0.02;

/* The search stops early by this much for each operation, to leave time for timing, explaining and
 * writing the schedule. That comes to half a second on the largest instance. */
static const double SECONDS_PER_OPERATION = 1e-6;

kb_decimal tracker_worth(const progress_tracker *tracker, int64_t cost) {
    return decimal_quotient(decimal_times(tracker->cost_unit, cost), tracker->cost_divisor);
}

static int64_t true_units(const progress_tracker *tracker, int64_t cost) {
    int64_t units = (cost + tracker->watch.offset) * tracker->cost_unit.units;
    if (tracker->part == NULL) {
        return units;
    }
    int64_t fixed = tracker->part->fixed_cost;
    return tracker->costs_add_up ? max64(units + fixed, 0) : max64(units, fixed);
}

kb_decimal tracker_true_cost(const progress_tracker *tracker, int64_t cost) {
    kb_decimal units = {true_units(tracker, cost), tracker->cost_unit.decimals};
    return decimal_quotient(decimal_trim(units), tracker->cost_divisor);
}

double relative_gap(int64_t value, int64_t bound) {
    return value == bound ? 0 : (double)(value - bound) / (double)max64(llabs(value), llabs(bound));
}

/* A bound at the ceiling says that there is no schedule, and nothing of costs. */
static int64_t bound_on_cost(const progress_tracker *tracker) {
    int64_t bound = tracker->watch.lower_bound;
    return bound < tracker->watch.ceiling ? bound : 0;
}

static kb_progress current_progress(const progress_tracker *tracker) {
    int64_t value = tracker->watch.value;
    int64_t bound = bound_on_cost(tracker);
    kb_progress progress = {.has_schedule = value < tracker->watch.ceiling,
                            .lower_bound = tracker_true_cost(tracker, bound),
                            .nodes = tracker->watch.nodes,
                            .seconds = monotonic_seconds() - tracker->began_at};
    if (progress.has_schedule) {
        progress.value = tracker_true_cost(tracker, value);
        progress.gap = relative_gap(true_units(tracker, value), true_units(tracker, bound));
    }
    return progress;
}

static bool report(const monitor *watch, void *context) {
    (void)watch;
    const progress_tracker *tracker = context;
    kb_progress progress = current_progress(tracker);
    progress.solve = tracker->solve;
    return tracker->watch.is_contradicted ||
           tracker->options->on_progress(&progress, tracker->options->progress_context);
}

void tracker_start(progress_tracker *tracker, const kb_options *options, double called_at,
                   size_t operations) {
    tracker->options = options;
    tracker->began_at = called_at - options->seconds_spent;
    double limit = option_given(options, OPTION_TIME_LIMIT)
                       ? option_real(options, OPTION_TIME_LIMIT)
                       : (double)INFINITY;
    double spent = monotonic_seconds() - tracker->began_at;
    double reserved = SECONDS_PER_OPERATION * (double)operations;
    monitor_settings settings = {.time_limit = limit - spent - reserved,
                                 .gap = option_real(options, OPTION_GAP) / 100,
                                 .report = options->on_progress == NULL ? NULL : report,
                                 .context = tracker,
                                 .report_interval = REPORT_INTERVAL,
                                 .node_limit = option_number(options, OPTION_NODE_LIMIT)};
    monitor_init(&tracker->watch, &settings);
}

kb_stop stop_shown(stop_reason reason) {
    static const kb_stop stops[] = {[STOP_NONE] = KB_STOP_FINISHED,
                                    [STOP_PROVEN] = KB_STOP_FINISHED,
                                    [STOP_TIME_LIMIT] = KB_STOP_TIME_LIMIT,
                                    [STOP_NODE_LIMIT] = KB_STOP_NODE_LIMIT,
                                    [STOP_GAP] = KB_STOP_GAP,
                                    [STOP_INTERRUPT] = KB_STOP_INTERRUPT};
    return stops[reason];
}

void tracker_finish(const progress_tracker *tracker, kb_result *result) {
    stop_reason reason = monitor_outcome(&tracker->watch);
    result->progress = current_progress(tracker);
    result->bound = true_units(tracker, bound_on_cost(tracker));
    if (result->progress.has_schedule) {
        result->outcome.status = reason == STOP_PROVEN ? KB_STATUS_OPTIMAL : KB_STATUS_FEASIBLE;
    }
    result->outcome.stopped_by = stop_shown(reason);
    result->outcome.limited_by_memory &=
        result->outcome.status == KB_STATUS_FEASIBLE || result->outcome.status == KB_STATUS_UNKNOWN;
}
