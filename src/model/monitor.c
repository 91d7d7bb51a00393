#include "model/monitor.h"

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
                       .value = MONITOR_NO_VALUE};
}

double monitor_seconds(const monitor *watch) {
    return monotonic_seconds() - watch->started_at;
}

void monitor_lower_value(monitor *watch, int64_t value) {
    int64_t known = watch->value;
    while (value < known && !atomic_compare_exchange_weak(&watch->value, &known, value)) {
    }
}

void monitor_raise_bound(monitor *watch, int64_t bound) {
    int64_t known = watch->lower_bound;
    while (bound > known && !atomic_compare_exchange_weak(&watch->lower_bound, &known, bound)) {
    }
}

int64_t monitor_target(const monitor *watch) {
    int64_t value = watch->value;
    if (value == MONITOR_NO_VALUE) {
        return value;
    }
    return watch->settings.gap >= 1 ? 0 : value - (int64_t)((double)value * watch->settings.gap);
}

static stop_reason reason_to_stop(monitor *watch) {
    if (watch->lower_bound >= monitor_target(watch)) {
        return STOP_GAP;
    }
    const monitor_settings *settings = &watch->settings;
    double seconds = monitor_seconds(watch);
    if (seconds >= settings->time_limit) {
        return STOP_TIME_LIMIT;
    }
    if (settings->report != NULL && pthread_equal(pthread_self(), watch->owner) &&
        seconds >= watch->next_report_at) {
        watch->next_report_at = seconds + settings->report_interval;
        if (settings->report(watch, settings->context)) {
            return STOP_INTERRUPT;
        }
    }
    return STOP_NONE;
}

bool monitor_should_stop(monitor *watch) {
    if (watch->stopped != STOP_NONE) {
        return true;
    }
    stop_reason none = STOP_NONE;
    stop_reason reason = reason_to_stop(watch);
    if (reason != STOP_NONE) {
        atomic_compare_exchange_strong(&watch->stopped, &none, reason);
    }
    return reason != STOP_NONE;
}

stop_reason monitor_outcome(const monitor *watch) {
    return watch->lower_bound >= watch->value ? STOP_PROVEN : watch->stopped;
}
