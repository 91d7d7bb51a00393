/* Tunes the prices in stages, each finer and dearer than the last, so that an easy instance pays
 * for no more than it needs.
 *
 * The first stages tune one set of prices, for the whole problem. Later ones fill the other lanes
 * as k-means would: each is tuned on sampled nodes, then every sample goes to the lane that bounds
 * it best, and both steps repeat. */
#ifndef KITBOUND_BNB_ASSEMBLY_PRICING_H
#define KITBOUND_BNB_ASSEMBLY_PRICING_H

#include "bnb/assembly/price_round.h"

/* Sets aside a share of the budget. Does without prices if that leaves no room for them. */
void pricing_init(pricing *plan, incumbent *best, const thread_team *team, bool for_search,
                  arena *budget);
void pricing_free(pricing *plan);

/* The effort at which the first stage is due. */
int64_t pricing_first_effort(void);

/* Whether another stage is worth its cost after this many first budgets of search. */
bool pricing_is_due(const pricing *plan, int64_t effort);

/* Whether the last stage was run without samples, and is by now worth running again with some. */
bool pricing_lacks_clusters(const pricing *plan, int64_t effort);

static inline bool pricing_is_paused(const pricing *plan) {
    return plan->most_cells > 0 && plan->paused.count > 0;
}

/* Runs the paused stage or else the next, and raises the monitor's bound. `samples` are nodes of
 * the search, and `first_use` is that of the empty suffix. If the time runs out, the lanes are left
 * unusable. When memory runs out it returns false, and the prices stay as they are for good. */
bool pricing_advance(pricing *plan, const subproblem *samples, int sample_count, int64_t first_use);

/* A worker carries out COMMAND_TUNE. False when memory runs out. */
bool pricing_follow(pricing *plan, word_stream *command);

/* Fills `saved`, after a stage that ran to its end or before the first. False when memory runs out.
 */
bool pricing_save(pricing *plan);
/* Loads the prices in `saved` into a plan that has run no stage. False if they have had to be made
 * coarser, or do not fit at all. Without a search, their tables are made only if `needs_tables`. */
bool pricing_load(pricing *plan, int64_t first_use, bool needs_tables);

#endif
