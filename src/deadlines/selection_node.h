/* One node in a search for the jobs that are on time. A branch decides one job. */
#ifndef KITBOUND_DEADLINES_SELECTION_NODE_H
#define KITBOUND_DEADLINES_SELECTION_NODE_H

#include "deadlines/fit.h"
#include "deadlines/selection_tuner.h"

typedef enum {
    SELECTION_CANNOT_FIT,
    SELECTION_TOO_DEAR,
    SELECTION_OPEN,
    SELECTION_COMPLETE /* every job is decided */
} selection_verdict;

typedef struct {
    selection_rules rules;
    selection_tuner tuner;
    fit_search *orders;
    wide_int *extra;
    /* What selection_examine has found, unless the jobs cannot fit. */
    time_prices prices;
    int64_t bound;
    bool is_whole;     /* no job is partly late, so that the prices suggest a selection */
    int job;           /* to branch on, in an open node */
    int likely;        /* choice for it */
    int64_t bounds[2]; /* by that choice */
} selection_node;

/* The node must stay where it is. */
bool selection_node_init(selection_node *self, fit_search *orders, arena *memory);

/* Also decides each job for which the other choice would reach the cutoff. */
selection_verdict selection_examine(selection_node *self, uint8_t *choices, int64_t cutoff);

/* Gives the search for an order its limits. An undecided job counts as late, or else as the last
 * prices suggest. */
void selection_set_limits(selection_node *self, const uint8_t *choices, bool follows_prices);

#endif
