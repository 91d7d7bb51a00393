/* Finds tail bounds for the search from the front, for ever earlier times. Each takes a few times
 * the work of the last: a beam search finds a good tail, and a sweep proves that none is better.
 *
 * The sweep's work follows the bound that it proves far more closely than the time. So the beam
 * also tells what the sweep will take, and if that is too much, a later time is tried instead. */
#ifndef KITBOUND_BNB_ASSEMBLY_TAILS_H
#define KITBOUND_BNB_ASSEMBLY_TAILS_H

#include "bnb/assembly/pricing.h"
#include "bnb/assembly/tail_payoff.h"
#include "bnb/assembly/walker.h"
#include "bounds/assembly/tail.h"

enum { MOST_TAILS = PRICE_LANES - 1 };

/* All that the lanes depend on, beside the prices. */
typedef struct {
    int64_t cutoff;
    int64_t searches_after; /* -1 if they hold the bounds */
    int64_t count;
    tail found[MOST_TAILS];
} tail_layout;

typedef struct {
    price_lanes lanes; /* for the search of a tail while one runs, and otherwise of the bounds */
    tail_prices prices;
    const pricing *source;
    const tree_search *backward;
    pruning_policy policy;
    monitor watch;
    sweep search;
    bool is_exhausted; /* no earlier tail can be found */
    int count;
    tail found[MOST_TAILS]; /* the earliest last */
    int64_t stride;         /* back to the next time */
    int64_t work;           /* since the prices last changed */
    int64_t own_work;       /* of this tail so far */
    int64_t last_widest;    /* layer of the last tail */
    forecast growth;        /* from the last tail, with bounds in place of slack */
    int64_t nodes;
    tail_layout adopted;
} tail_search;

bool tails_init(tail_search *self, const pricing *source, const tree_search *backward);

/* Call this whenever the prices have changed, or are about to. */
void tails_forget(tail_search *self);

/* By the forecast from the last one. */
bool tails_next_pays(const tail_search *self, const tail_payoff *payoff);

/* Searches for about `work`, or until a tail is found or given up, or the monitor stops it.
 * Returns how much it did. Unless a search is still running, the lanes then hold the bounds. */
int64_t tails_advance(tail_search *self, const tail_payoff *payoff, int threads, int64_t work);

/* Fills the lanes again, after someone has borrowed them. */
void tails_lay_out(tail_search *self);

/* So that another rank can fill its lanes, and set its terms, in the same way. */
tail_layout tails_layout(const tail_search *self, bool is_searching);
void tails_adopt_layout(tail_search *self, const tail_layout *layout);

/* Once the same prices are loaded. False if the rest of the stream cannot be read without them. */
bool tails_transfer(tail_search *self, word_stream *stream, int version);

#endif
