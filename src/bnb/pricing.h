/* Tunes the prices in stages, each finer and dearer than the last, so that an easy instance pays
 * for no more than it needs.
 *
 * The first stages tune one set of prices, for the whole problem. Later ones fill the other lanes
 * as k-means would: each is tuned on sampled nodes, then every sample goes to the lane that bounds
 * it best, and so again. */
#ifndef KITBOUND_BNB_PRICING_H
#define KITBOUND_BNB_PRICING_H

#include "bnb/team.h"
#include "bounds/price_lanes.h"
#include "bounds/price_tuner.h"
#include "model/incumbent.h"

typedef struct {
    price_lanes lanes; /* only for a search */
    incumbent *best;
    const thread_team *team;
    int lane_count; /* 0 if there are to be no prices, and 1 without a search */
    int most_cells;
    int stage;
    int64_t first_use;
    price_tuner tuners[PRICE_LANES];
    price_table tables[PRICE_LANES];
    int64_t *job_rows; /* [(job * lanes + lane) * (cells + 1) + cell] */
    int *sequence;     /* after a stage: the jobs by the times that the prices give them */
    subproblem *samples; /* room for SUBPROBLEM_SAMPLES, for the caller to fill */
    subproblem *clusters;
} pricing;

/* Does without prices if the numbers or half of the budget leave no room for them. */
bool pricing_init(pricing *plan, incumbent *best, const thread_team *team, bool for_search,
                  arena *budget);

/* Whether another stage is worth its cost after this many first budgets of search. */
bool pricing_is_due(const pricing *plan, int64_t effort);

/* Runs the next stage and raises the monitor's bound. If the monitor stops it, the lanes are left
 * unusable. */
void pricing_advance(pricing *plan, int sample_count);

#endif
