/* One node in a search for the jobs that are on time. A branch decides one job. */
#ifndef KITBOUND_HEURISTICS_DEADLINES_ON_TIME_NODE_H
#define KITBOUND_HEURISTICS_DEADLINES_ON_TIME_NODE_H

#include "bounds/deadlines/on_time_tuner.h"
#include "heuristics/deadlines/feasibility.h"

typedef enum {
    ON_TIME_SET_CANNOT_FIT,
    ON_TIME_SET_TOO_DEAR,
    ON_TIME_SET_OPEN,
    ON_TIME_SET_COMPLETE /* every job is decided */
} on_time_verdict;

typedef struct {
    on_time_rules rules;
    on_time_tuner tuner;
    feasibility_search *feasibility;
    wide_int *extra; /* by job, as on_time_bound gives it */
    /* What on_time_evaluate has found, unless the on-time set is infeasible. */
    time_prices prices;
    int64_t bound;
    bool is_whole;     /* no job is partly late, so the prices suggest an on-time set */
    int job;           /* to branch on, in an open node */
    int likely;        /* the more promising choice for that job */
    int64_t bounds[2]; /* of the children, by choice */
} on_time_node;

/* The node may not be moved once it is set up. */
bool on_time_node_init(on_time_node *self, feasibility_search *search, arena *memory);

/* Bounds the choices, and decides each job for which the other choice would reach the cutoff. */
on_time_verdict on_time_evaluate(on_time_node *self, uint8_t *choices, int64_t cutoff);

/* Gives the feasibility search its limits. An undecided job counts as late or, with
 * `follows_prices`, as the last prices suggest. */
void on_time_set_limits(on_time_node *self, const uint8_t *choices, bool follows_prices);

#endif
