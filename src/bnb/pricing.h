/* Tunes the prices in stages, each finer and dearer than the last, so that an easy instance pays
 * for no more than it needs.
 *
 * The first stages tune one set of prices, for the whole problem. Later ones fill the other lanes
 * as k-means would: each is tuned on sampled nodes, then every sample goes to the lane that bounds
 * it best, and so again. */
#ifndef KITBOUND_BNB_PRICING_H
#define KITBOUND_BNB_PRICING_H

#include "bnb/front.h"
#include "bounds/price_tuner.h"

typedef struct {
    price_lanes lanes; /* only for a search */
    incumbent *best;
    const thread_team *team;
    arena memory;
    int most_cells; /* 0 if there are to be no prices */
    int stage;
    bool for_search;
    cluster *ranks; /* NULL while this rank tunes alone */
    int lanes_in_use;
    int lanes_allocated;
    price_tuner tuners[PRICE_LANES];
    price_table tables[PRICE_LANES];
    int64_t *job_rows; /* each table's by_start for each job, on its way into the lanes */
    int *sequence;     /* after a stage: the jobs by the times that the prices give them */
} pricing;

/* Sets aside up to half of the budget. Does without prices if that, or the range of the numbers,
 * leaves no room for them. */
void pricing_init(pricing *plan, incumbent *best, const thread_team *team, bool for_search,
                  arena *budget);
void pricing_free(pricing *plan);

/* Whether another stage is worth its cost after this many first budgets of search. */
bool pricing_is_due(const pricing *plan, int64_t effort);

/* Runs the next stage and raises the monitor's bound. `sampled` is NULL if there is no search, and
 * `first_use` is that of the empty suffix. If the monitor stops it, the lanes are left unusable.
 * When memory runs out it is false, and the prices stay as they are for good. */
bool pricing_advance(pricing *plan, search_front *sampled, int64_t first_use);

/* The other ranks' part in a stage. */
bool pricing_follow(pricing *plan, word_stream *order);

/* Only after a stage that ran to its end, or before the first. False when memory runs out. */
bool pricing_save(pricing *plan, word_list *saved);
/* Into a plan that has run no stage. False, and still none run, if they do not fit. */
bool pricing_load(pricing *plan, const word_list *saved, int64_t first_use);

#endif
