/* One run of the exact solver under test conditions. */
#ifndef KITBOUND_TESTS_TRIAL_H
#define KITBOUND_TESTS_TRIAL_H

#include "base/random.h"
#include "bnb/exact.h"
#include "support/thread_cluster.h"

typedef struct {
    bnb_settings settings;
    int stop_at_poll; /* 0 to run to the end */
    double gap;
    int ranks; /* above 1: a cluster whose other ranks are threads of this process */
    swap_kind swaps;
    int64_t node_limit;
    int offer_at_poll; /* unless 0, the search is then given `offer`, as by a progress callback */
    const int *offer;
    int *found_order; /* unless NULL, gets the best order */
} trial;

typedef struct {
    bnb_status status;
    stop_reason stopped;
    int64_t value; /* of the schedule returned, costed by the plain evaluation */
    int64_t lower_bound;
    int64_t highest_reported_bound;
    int64_t nodes;
    bnb_report report;
    char *certificate; /* from its "schedule" line on, if certifying; the caller frees it */
} trial_result;

/* As a resort_delay, this lets the last resort take over as soon as it can. */
enum { RESORT_AT_ONCE = -(1 << 30) };

/* The exact method on one thread with no heuristics, so that only the search can find the optimum,
 * and with budgets so small that every change of plan happens on a few jobs. */
trial unaided_trial(void);

/* Switches a random part of the search off, and chooses its way through the tree at random. */
void restrict_at_random(bnb_settings *settings, random_stream *random);

/* Starts from the jobs in their given order. */
trial_result run_trial(const problem *p, const trial *conditions);

/* -1 if the run has no such statistic. */
int64_t statistic(const trial_result *result, const char *name);

#endif
