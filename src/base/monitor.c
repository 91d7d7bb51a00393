#include "base/monitor.h"

#include <math.h>
#include <time.h>

double monotonic_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void monitor_init(monitor *watch, const monitor_settings *settings) {
    *watch = (monitor){.settings = *settings,
                       .owner = pthread_self(),
                       .started_at = monotonic_seconds(),
                       .ceiling = MONITOR_NO_VALUE,
                       .value = MONITOR_NO_VALUE};
}

static bool whole_is_out_of_time(const monitor *watch, void *whole) {
    (void)watch;
    return monitor_out_of_time(whole);
}

void monitor_init_within(monitor *watch, monitor *whole, int64_t value) {
    monitor_init(watch, &(monitor_settings){.time_limit = INFINITY,
                                            .report = whole_is_out_of_time,
                                            .context = whole});
    watch->value = value;
}

double monitor_seconds(const monitor *watch) {
    return monotonic_seconds() - watch->started_at;
}

void monitor_lower_value(monitor *watch, int64_t value) {
    atomic_lower(&watch->value, value);
    watch->is_contradicted |= watch->lower_bound > value;
}

void monitor_raise_bound(monitor *watch, int64_t bound) {
    bound = min64(bound, watch->ceiling);
    int64_t known = watch->lower_bound;
    while (bound > known && !atomic_compare_exchange_weak(&watch->lower_bound, &known, bound)) {
    }
    watch->is_contradicted |= bound > watch->value;
}

int64_t monitor_target(const monitor *watch) {
    int64_t value = watch->value;
    if (value >= watch->ceiling) {
        return value;
    }
    /* In integers, so that a lower value never has a higher target. */
    int64_t allowed_share = (int64_t)(fmin(watch->settings.gap, 1) * 0x1p62);
    return max64(value - (int64_t)((wide_int)llabs(value + watch->offset) * allowed_share >> 62),
                 0);
}

static bool report_asks_to_stop(monitor *watch, double seconds) {
    const monitor_settings *settings = &watch->settings;
    if (settings->report == NULL || !pthread_equal(pthread_self(), watch->owner) ||
        seconds < watch->next_report_at) {
        return false;
    }
    watch->next_report_at = seconds + settings->report_interval;
    return settings->report(watch, settings->context);
}

bool monitor_stop(monitor *watch, stop_reason reason) {
    stop_reason none = STOP_NONE;
    atomic_compare_exchange_strong(&watch->stopped, &none, reason);
    return true;
}

bool monitor_is_interrupted(monitor *watch) {
    if (watch->stopped == STOP_NONE && report_asks_to_stop(watch, monitor_seconds(watch))) {
        monitor_stop(watch, STOP_INTERRUPT);
    }
    return watch->stopped == STOP_INTERRUPT;
}

bool monitor_out_of_time(monitor *watch) {
    if (watch->stopped != STOP_NONE) {
        return true;
    }
    if (monitor_nodes_left(watch) <= 0) {
        return monitor_stop(watch, STOP_NODE_LIMIT);
    }
    double seconds = monitor_seconds(watch);
    if (seconds >= watch->settings.time_limit) {
        return monitor_stop(watch, STOP_TIME_LIMIT);
    }
    return report_asks_to_stop(watch, seconds) && monitor_stop(watch, STOP_INTERRUPT);
}

/* The bound only rises and the target only falls, so a stop for the gap need not be stored. */
bool monitor_should_stop(monitor *watch) {
    return watch->lower_bound >= monitor_target(watch) || monitor_out_of_time(watch);
}

stop_reason monitor_outcome(const monitor *watch) {
    if (watch->lower_bound >= watch->value) {
        return STOP_PROVEN;
    }
    bool within_gap = watch->stopped == STOP_NONE && watch->lower_bound >= monitor_target(watch);
    return within_gap ? STOP_GAP : watch->stopped;
}
