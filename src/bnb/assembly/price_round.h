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
    price_lanes lanes;       /* filled only if for_search is set */
    price_lanes spare_lanes; /* with spare_rows, room for the tail bounds */
    int64_t *spare_rows;
    incumbent *best;
    const thread_team *team;
    arena memory;
    int most_cells; /* 0 if there are to be no prices */
    int stage;
    bool for_search;
    bool is_saved;        /* there are checkpoints, so `saved` and `paused` are kept */
    word_list saved;      /* the prices of the last stage that ran to its end */
    word_list paused;     /* the state of a stage that was stopped, or empty */
    bool lacks_memory;    /* some stage has had fewer cells than it wanted */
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

/* Tunes those of this rank's lanes that are not tuned yet. */
void price_round_tune(price_round *round);
/* Collects the lanes from `first_lane` on from the ranks that tuned them. Returns whether all are
 * tuned, and gives every rank the same answer. */
bool price_round_gather(price_round *round, int first_lane);
/* Makes the exact tables from `first_lane` on, raises the monitor's bound, and lays the prices out
 * for the search. */
void price_round_apply(price_round *round, int first_lane);

/* Reads or writes the result of the tuner's last run. False if reading has had to merge cells. */
bool pricing_transfer_tuner(const pricing *plan, price_tuner *tuner, word_stream *stream);

/* Reads or writes all tuners of the round, at any point of their tasks. */
void price_round_transfer(price_round *round, word_stream *stream);

#endif
