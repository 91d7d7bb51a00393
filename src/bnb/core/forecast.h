/* Guesses from one pass how the work of a search grows with its cutoff. Only speed depends on it.
 *
 * Cutoffs are measured as slack, above the bound that needs no search. A step is the rise in slack
 * that makes the work four times as much, and each step is longer than the last. */
#ifndef KITBOUND_BNB_CORE_FORECAST_H
#define KITBOUND_BNB_CORE_FORECAST_H

#include "bnb/core/tree_search.h"

/* All-zero bytes know nothing. */
typedef struct {
    int64_t slack;
    int64_t work;
    int64_t last_step;
    int64_t next_step;
} forecast;

/* From the pass that the search has just finished. `whole` is the slack that ends the proof. */
void forecast_update(forecast *self, const tree_search *search, int64_t root_bound, int64_t whole);

/* The same from any sweep that has ended, and has proven `cutoff` with `work`. */
forecast forecast_from_sweep(const sweep *done, int64_t cutoff, int64_t root_bound, int64_t work,
                             int64_t whole);

/* Of a pass with this slack. 0 if nothing is known. */
double forecast_work(const forecast *self, int64_t slack);

/* In the slack, that makes the work `growth` times as much. 0 if nothing is known. */
int64_t forecast_rise_for(const forecast *self, double growth);

/* Of the work of the next passes, if their bounds rise by this much. 0 if nothing is known. */
double forecast_share_saved(const forecast *self, double rise);

/* Divides the way to `whole` into passes of equal growth, but for a greater one at the end, and
 * returns the slack of the first. Those of less than `least_work` are skipped. */
int64_t forecast_next_slack(const forecast *self, int64_t whole, int64_t least_work);

void forecast_transfer(forecast *self, word_stream *stream);

#endif
