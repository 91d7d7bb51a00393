/* Finds the best prices for an on-time set, by letting jobs be partly late. That is a linear
 * program, of which few rows ever bind. So the dual simplex method adds each row as it finds it
 * broken, and keeps only those that are tight.
 *
 * It works in floating point. Nothing here can make a bound invalid, since any prices give one. */
#ifndef KITBOUND_BOUNDS_DEADLINES_ON_TIME_TUNER_H
#define KITBOUND_BOUNDS_DEADLINES_ON_TIME_TUNER_H

#include "base/monitor.h"
#include "bounds/deadlines/on_time_prices.h"

/* A job's lateness or its complement, or the spare time of a machine. All are 0 or more. */
typedef struct {
    int job; /* -1 for spare time */
    bool counts_on_time;
    int machine;
    int64_t time;
} unknown;

typedef struct {
    const on_time_rules *rules;
    int *events[2]; /* 2 * job + choice, by need: for the component machines, and for assembly */
    int event_count;
    double scales[PROBLEM_MAX_MACHINES + 1]; /* 1 over each machine's mean time */
    int64_t starts[PROBLEM_MAX_MACHINES + 1];
    /* Each row gives an unknown as its value plus a multiple of each column's, which are 0. */
    int row_count;
    int column_count;
    unknown rows[MOST_TIME_PRICES];
    double values[MOST_TIME_PRICES];
    unknown *columns;
    double *table;    /* [row * column_count + column] */
    double *costs;    /* by column */
    double *lateness; /* the result: by job, from 0 to 1 */
} on_time_tuner;

bool on_time_tuner_init(on_time_tuner *self, const on_time_rules *rules, arena *memory);

/* Each machine keeps the time of `margin` mean jobs in reserve. Ends early if the time runs out. */
void on_time_tuner_run(on_time_tuner *self, const uint8_t *choices, double margin, monitor *watch,
                       time_prices *prices);

#endif
