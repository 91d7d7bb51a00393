/* Finds tail bounds for the search from the front, for ever earlier times. Each takes a few times
 * the work of the last: a beam search finds a good tail, and a sweep proves that none is better.
 *
 * The sweep's work follows the bound that it proves far more closely than the time. So the beam
 * also tells what the sweep will take, and if that is too much, a later time is tried instead. */
#ifndef KITBOUND_BNB_ASSEMBLY_TAILS_H
#define KITBOUND_BNB_ASSEMBLY_TAILS_H

#include "bnb/assembly/pricing.h"
#include "bnb/assembly/walker.h"
#include "bnb/core/forecast.h"
#include "bounds/assembly/tail.h"

enum { MOST_TAILS = PRICE_LANES - 1 };

/* All that the contents of the lanes depend on, beside the prices. */
typedef struct {
    int64_t cutoff;
    /* The time of the tail being searched, or -1 if the lanes hold the bounds. */
    int64_t searches_after;
    int64_t count;
    tail found[MOST_TAILS];
} tail_layout;

typedef struct {
    price_lanes lanes; /* the prices of the tail being searched, or else the bounds */
    tail_prices prices;
    const pricing *source;
    const tree_search *backward;
    pruning_policy policy;
    monitor watch;
    sweep search;
    bool is_exhausted; /* no earlier tail can be found */
    int count;
    tail found[MOST_TAILS]; /* by falling time */
    int64_t stride;         /* cells from one tail's time back to the next */
    int64_t work;           /* work on all tails since the prices last changed */
    int64_t own_work;       /* work on the current tail */
    int64_t last_widest;    /* records in the last tail's widest layer */
    forecast growth;        /* from the last tail, with bounds in place of slack */
    int64_t nodes;
    tail_layout adopted;
} tail_search;

bool tails_init(tail_search *self, const pricing *source, const tree_search *backward);

/* Call this whenever the prices have changed, or are about to. */
void tails_forget(tail_search *self);

typedef struct {
    forecast passes; /* the forecast of the search from the front */
    int64_t outlook; /* the work that a tail would shorten */
} tail_payoff;

/* Whether to search a tail that takes `work` and adds `rise`, when other tails have taken `spent`.
 * It should save the passes more work than it takes. So where the decision is close, and noise may
 * tip it, both ways take about as long. */
bool tail_pays(const tail_payoff *payoff, double work, int64_t rise, int64_t spent);

/* Whether the next tail should be worth its work, by the forecast from the last one. */
bool tails_next_pays(const tail_search *self, const tail_payoff *payoff);

/* Searches for about `work`, or until a tail is found or given up, or the monitor stops it.
 * Returns how much it did. Unless a search is still running, the lanes then hold the bounds. */
int64_t tails_advance(tail_search *self, const tail_payoff *payoff, int threads, int64_t work);

/* Fills the lanes again, after the certifier has overwritten them. */
void tails_lay_out(tail_search *self);

/* The master describes its lanes, and a worker fills its own lanes and policy to match. */
tail_layout tails_layout(const tail_search *self, bool is_searching);
void tails_adopt_layout(tail_search *self, const tail_layout *layout);

/* Reads or writes the tails, once the prices are loaded. False if a sweep follows in the stream
 * that cannot be read without those prices. */
bool tails_transfer(tail_search *self, word_stream *stream, int version);

#endif
