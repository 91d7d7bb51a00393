/* One run of the tuners, shared out between ranks and threads by lane and then by job. */
#ifndef KITBOUND_BNB_ASSEMBLY_PRICE_ROUND_H
#define KITBOUND_BNB_ASSEMBLY_PRICE_ROUND_H

#include "bnb/ranks/cluster.h"
#include "bnb/threads/team.h"
#include "bounds/assembly/price_lanes.h"
#include "bounds/assembly/price_tuner.h"
#include "model/assembly/incumbent.h"

enum { PRICING_FEWEST_CELLS = 4, PRICING_MOST_CELLS = 3072 };

/* The prices of a solve. */
typedef struct {
    price_lanes lanes;       /* only for a search */
    price_lanes spare_lanes; /* room for tail bounds, as is spare_rows */
    int64_t *spare_rows;
    incumbent *best;
    const thread_team *team;
    arena memory;
    int most_cells; /* 0 if there are to be no prices */
    int stage;
    bool for_search;
    bool is_saved;        /* for a checkpoint, so that the next two lists are kept */
    word_list saved;      /* as of the last stage that ran to its end */
    word_list paused;     /* a stage that was stopped, or nothing */
    bool lacks_memory;    /* for as many cells as a stage has wanted */
    cluster_state *ranks; /* NULL while this rank tunes alone */
    int lanes_in_use;
    int lanes_allocated;
    price_tuner tuners[PRICE_LANES];
    price_table tables[PRICE_LANES];
    int64_t *job_rows; /* each table's by_start for each job, on its way into the lanes */
    int *sequence;     /* after a stage: the jobs by the times that the prices give them */
} pricing;

typedef struct {
    pricing *plan;
    int lanes;
    int64_t first_use;
    tuning tasks[PRICE_LANES];
    bool is_tuned[PRICE_LANES];
    atomic_int next;
} price_round;

/* The lanes that are not tuned yet. */
void price_round_tune(price_round *round);
/* Whether every lane has been tuned, here or elsewhere. All ranks get the same answer. This and the
 * next leave the lanes before `first_lane` as they are. */
bool price_round_gather(price_round *round, int first_lane);
/* Makes the exact tables, raises the monitor's bound, and lays the prices out for the search. */
void price_round_apply(price_round *round, int first_lane);

/* The outcome of its last run. False if reading has had to make that coarser, to fit. */
bool pricing_transfer_tuner(const pricing *plan, price_tuner *tuner, word_stream *stream);

/* All its tuners, at any point of their tasks. */
void price_round_transfer(price_round *round, word_stream *stream);

#endif
