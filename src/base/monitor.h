/* Watches one solve: the best cost and bound so far, and whether it is time to stop.
 * Every function but monitor_init may be called from any thread. */
#ifndef KITBOUND_BASE_MONITOR_H
#define KITBOUND_BASE_MONITOR_H

#include "base/numbers.h"

#include <pthread.h>
#include <stdatomic.h>

#define MONITOR_NO_VALUE INT64_MAX

typedef enum {
    STOP_NONE,
    STOP_PROVEN,
    STOP_TIME_LIMIT,
    STOP_NODE_LIMIT,
    STOP_GAP,
    STOP_INTERRUPT
} stop_reason;

typedef struct monitor monitor;

typedef struct {
    double time_limit; /* seconds from monitor_init; INFINITY for none */
    double gap;        /* stop once value - bound is at most this share of the objective */
    /* May be NULL. Runs only on the thread that called monitor_init; true stops the solve. */
    bool (*report)(const monitor *watch, void *context);
    void *context;
    double report_interval; /* least seconds between reports */
    int64_t node_limit;     /* 0 for none */
} monitor_settings;

struct monitor {
    monitor_settings settings;
    pthread_t owner;
    double started_at;
    double next_report_at;
    int64_t ceiling; /* a value this high means no schedule yet, and a bound that none exists */
    int64_t offset;  /* the objective is the value plus this, which matters to the gap */
    _Atomic int64_t value; /* of the best schedule, or MONITOR_NO_VALUE */
    _Atomic int64_t lower_bound;
    _Atomic int64_t nodes;
    int64_t resumed_nodes;       /* those of earlier runs, which the node limit does not count */
    _Atomic stop_reason stopped; /* set by a limit or by the report */
    atomic_bool is_contradicted; /* the bound has been above the value, which only a bug can do */
};

double monotonic_seconds(void);

void monitor_init(monitor *watch, const monitor_settings *settings);
/* Sets up a monitor with a value and bound of its own, which stops when `whole` is out of time. */
void monitor_init_within(monitor *watch, monitor *whole, int64_t value);
double monitor_seconds(const monitor *watch);

void monitor_lower_value(monitor *watch, int64_t value);
void monitor_raise_bound(monitor *watch, int64_t bound);

static inline bool monitor_has_schedule(const monitor *watch) {
    return watch->value < watch->ceiling;
}

static inline int64_t monitor_nodes_left(const monitor *watch) {
    int64_t limit = watch->settings.node_limit;
    return limit > 0 ? limit - (watch->nodes - watch->resumed_nodes) : INT64_MAX;
}

/* The least bound that would end the solve: the value, less the gap allowed. */
int64_t monitor_target(const monitor *watch);

/* Stops the solve, and keeps the first reason given. Always returns true. */
bool monitor_stop(monitor *watch, stop_reason reason);

/* Whether the bound is good enough, a limit is reached, or the report asks to stop. Once true it
 * stays true. Long loops call this at least every few milliseconds. */
bool monitor_should_stop(monitor *watch);

/* Like monitor_should_stop, but cheap enough for every move: it asks only once `work` has reached
 * `*poll_at`, which it then sets `interval` ahead. */
static inline bool monitor_poll(monitor *watch, int64_t work, int64_t *poll_at, int64_t interval) {
    if (work < *poll_at) {
        return false;
    }
    bool stops = monitor_should_stop(watch);
    *poll_at = stops ? *poll_at : work + interval;
    return stops;
}

/* Like monitor_should_stop, but ignores the bound. */
bool monitor_out_of_time(monitor *watch);

/* Whether the report has asked to stop, whatever the bound and the time. */
bool monitor_is_interrupted(monitor *watch);

/* Why the solve ended: STOP_PROVEN whenever the bound met the value, and STOP_NONE when the method
 * ran to its end without a proof. */
stop_reason monitor_outcome(const monitor *watch);

#endif
