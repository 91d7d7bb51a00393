/* Tunes the prices in stages, each finer and dearer than the last, so that an easy instance pays
 * for no more than it needs. */
#ifndef KITBOUND_BNB_PRICING_H
#define KITBOUND_BNB_PRICING_H

#include "bounds/price_tuner.h"
#include "model/incumbent.h"

typedef struct {
    incumbent *best;
    price_tuner tuner;
    price_table table;
    int most_cells; /* 0 if there are to be no prices */
    int stage;
    int *sequence; /* after a stage: the jobs by the times that the prices give them */
} pricing;

/* Does without prices if the numbers or a third of the budget leave no room for them. */
bool pricing_init(pricing *plan, incumbent *best, bool for_search, arena *budget);

/* Whether another stage is worth its cost after this many first budgets of search. */
bool pricing_is_due(const pricing *plan, int64_t effort);

/* Runs the next stage and raises the monitor's bound. False if the monitor stopped it. */
bool pricing_advance(pricing *plan);

#endif
