/* Tunes the prices in stages, each finer and dearer than the last, so that an easy instance pays
 * for no more than it needs.
 *
 * The first stages tune one set of prices, for the whole problem. Later ones fill the other lanes
 * as k-means would: each is tuned on sampled nodes, then every sample goes to the lane that bounds
 * it best, and so again. */
#ifndef KITBOUND_BNB_ASSEMBLY_PRICING_H
#define KITBOUND_BNB_ASSEMBLY_PRICING_H

#include "bnb/assembly/price_round.h"

/* Sets aside up to half of the budget. Does without prices if that leaves no room for them. */
void pricing_init(pricing *plan, incumbent *best, const thread_team *team, bool for_search,
                  arena *budget);
void pricing_free(pricing *plan);

/* Whether another stage is worth its cost after this many first budgets of search. */
bool pricing_is_due(const pricing *plan, int64_t effort);

/* Runs the next stage and raises the monitor's bound. `samples` are nodes of the search, and
 * `first_use` is that of the empty suffix. If the time runs out, the lanes are left unusable.
 * When memory runs out it is false, and the prices stay as they are for good. */
bool pricing_advance(pricing *plan, const subproblem *samples, int sample_count, int64_t first_use);

/* The other ranks' part in a stage. */
bool pricing_follow(pricing *plan, word_stream *order);

/* Only after a stage that ran to its end, or before the first. False when memory runs out. */
bool pricing_save(pricing *plan, word_list *saved);
/* Into a plan that has run no stage. False, and still none run, if they do not fit. */
bool pricing_load(pricing *plan, const word_list *saved, int64_t first_use);

#endif
