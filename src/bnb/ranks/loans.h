/* What rank 0 and a rank that borrows shards from it say to each other. See lending.h. */
#ifndef KITBOUND_BNB_RANKS_LOANS_H
#define KITBOUND_BNB_RANKS_LOANS_H

#include "bnb/core/sweep_cargo.h"
#include "bnb/ranks/trade.h"

enum { MOST_LOANS = 4 };

typedef struct {
    int first;
    int end;
} loan;

/* The shards that a rank holds, the oldest first. */
typedef struct {
    int count;
    loan loans[MOST_LOANS];
} stock;

int stock_shards(const stock *held);
void stock_add(stock *held, loan taken);

/* These head each parcel from rank 0. */
typedef struct {
    /* To work until the next exchange. INFINITY uses up the stock, and 0 ends the lending. */
    double seconds;
    loan shards;
    int64_t value;
} step_terms;

enum {
    MOST_PARCEL_BLOCKS =
        (PARCEL_WORDS - sizeof(step_terms) / sizeof(uint64_t)) / CARGO_WORDS_PER_BLOCK
};

/* What a rank has done in a step. */
typedef struct {
    bool has_room; /* without it, there is no more to the report */
    int shards;
    int64_t nodes;
    double seconds;
} step_report;

/* With the trails of those shards, which leave the stock. The last report has a tally too. */
void report_transfer(step_report *report, sweep *layers, stock *held, bool is_last,
                     word_stream *stream);

/* A tail's sweep has a monitor of its own, of which the cluster's news says nothing. */
void hear_value(sweep *layers, int64_t value);

#endif
