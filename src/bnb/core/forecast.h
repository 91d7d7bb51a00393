/* Guesses from one pass how the work of a search grows with its cutoff. Only speed depends on the
 * guess.
 *
 * Cutoffs are measured as slack, above the bound that needs no search. A step is the rise in slack
 * that makes the work four times as much, and each step is longer than the last. */
#ifndef KITBOUND_BNB_CORE_FORECAST_H
#define KITBOUND_BNB_CORE_FORECAST_H

#include "bnb/core/tree_search.h"

/* A zeroed forecast knows nothing, and its work, rise and share saved are all 0. */
typedef struct {
    int64_t slack;
    int64_t work;
    int64_t last_step;
    int64_t next_step;
} forecast;

/* Learns from the pass that has just ended. `whole` is the slack that ends the proof. */
void forecast_update(forecast *self, const tree_search *search, int64_t root_bound, int64_t whole);

/* Makes a forecast from a sweep that has ended, and has proven `cutoff` with `work`. */
forecast forecast_from_sweep(const sweep *done, int64_t cutoff, int64_t root_bound, int64_t work,
                             int64_t whole);

/* The work that a pass with this slack should take. */
double forecast_work(const forecast *self, int64_t slack);

/* The rise in slack that multiplies the work by `growth`. */
int64_t forecast_rise_for(const forecast *self, double growth);

/* The share of their work that the next passes save if their bounds rise by this much. */
double forecast_share_saved(const forecast *self, double rise);

/* Divides the way to `whole` into passes that grow equally, but for a larger last one, and returns
 * the slack of the first. Passes of less work than `first_budget` are skipped. */
int64_t forecast_next_slack(const forecast *self, int64_t whole, int64_t first_budget);

void forecast_transfer(forecast *self, word_stream *stream);

#endif
