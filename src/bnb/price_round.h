/* One run of the tuners, shared out between ranks and threads by lane and then by job. */
#ifndef KITBOUND_BNB_PRICE_ROUND_H
#define KITBOUND_BNB_PRICE_ROUND_H

#include "bnb/pricing.h"

enum { PRICING_FEWEST_CELLS = 4 };

typedef struct {
    pricing *plan;
    int lanes;
    int64_t first_use;
    tuning tasks[PRICE_LANES];
    atomic_int next;
} price_round;

/* These three leave the lanes before `first_lane` as they are. */
void price_round_tune(price_round *round, int first_lane);
/* Whether every lane has been tuned, here or elsewhere. All ranks get the same answer. */
bool price_round_gather(price_round *round, int first_lane);
/* Makes the exact tables, raises the monitor's bound, and lays the prices out for the search. */
void price_round_apply(price_round *round, int first_lane);

void pricing_transfer_tuner(const pricing *plan, price_tuner *tuner, word_stream *stream);

#endif
