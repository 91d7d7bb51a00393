/* Whether one more tail bound is worth its search. Only speed depends on it.
 *
 * A tail is searched if it should save the passes more work than it takes. So where the decision is
 * close, and noise may tip it, both ways take about as long. */
#ifndef KITBOUND_BNB_ASSEMBLY_TAIL_PAYOFF_H
#define KITBOUND_BNB_ASSEMBLY_TAIL_PAYOFF_H

#include "bnb/core/forecast.h"
#include "tuning/assembly.h"

typedef struct {
    forecast passes; /* the forecast of the search from the front */
    int64_t outlook; /* the work that a tail would shorten */
} tail_payoff;

/* Whether to search a tail that takes `work` and adds `rise`, when other tails have taken
 * `spent`. */
bool tail_pays(const tail_payoff *payoff, double work, int64_t rise, int64_t spent);

#endif
