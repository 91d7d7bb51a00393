/* Several sets of prices side by side, one in each vector lane, laid out for the search.
 *
 * Each set gives a valid bound, so the highest counts. One is tuned for the whole problem and the
 * others for kinds of node, such as those that have run ahead on one machine. */
#ifndef KITBOUND_BOUNDS_PRICE_LANES_H
#define KITBOUND_BOUNDS_PRICE_LANES_H

#include "base/vector.h"
#include "bounds/prices.h"
#include "model/job_set.h"

enum { PRICE_LANES = 8, CELLS_PER_SURCHARGE = 4 };

/* Operators work lane by lane, in whatever vector instructions the processor has. */
typedef int64_t price_vector
    __attribute__((vector_size(PRICE_LANES * sizeof(int64_t)), aligned(CACHE_LINE)));

/* All bits set in the negative lanes. GCC compares vectors this wide one lane at a time. */
static inline price_vector lanes_negative(price_vector values) {
    return values >> 63;
}

static inline price_vector lanes_min(price_vector a, price_vector b) {
    return b + ((a - b) & lanes_negative(a - b));
}

typedef struct {
    price_vector paid;
    price_vector rate;
} machine_prices;

/* Of one job alone, cost included. Rows run over the cells and one more, for all later time. */
typedef struct {
    price_vector *from;      /* the least for an assembly that starts in the cell or later */
    price_vector *surcharge; /* the least that starting in a block of cells costs on top */
    price_vector *until;     /* the least for an assembly that ends in the cell or earlier */
    /* Most look-ups fall where a row is flat. Sending them all to one cell saves the cache. */
    int from_rises_after;
    int until_settles_at;
} job_prices;

typedef struct {
    price_vector all_time;
    const problem *problem;
    time_grid grid;
    int precision;
    machine_prices *machines; /* [cell * (machines + 1) + machine], with assembly last */
    price_vector *peak_rates; /* by cell: the highest assembly rate from there on */
    price_vector *job_rows;
    job_prices jobs[JOB_SET_CAPACITY];
} price_lanes;

size_t price_lanes_bytes_per_cell(const problem *p);
bool price_lanes_init(price_lanes *prices, const problem *p, int most_cells, arena *memory);

/* Fills the lanes from `count` tables on one grid, repeating them as needed. */
void price_lanes_set_machines(price_lanes *prices, const price_table *tables, int count);

/* Then this for each job, in any order and on any thread. `by_start` is each table's row of that
 * name after price_table_job. */
void price_lanes_set_job(price_lanes *prices, int job, const int64_t *const *by_start, int count);

static inline machine_prices *machine_prices_in(const price_lanes *prices, int machine, int cell) {
    return &prices->machines[cell * (prices->problem->machines + 1) + machine];
}

static inline price_vector price_starting_from(const job_prices *job, int cell) {
    return job->from[cell > job->from_rises_after ? cell : job->from_rises_after];
}

static inline price_vector price_ending_by(const job_prices *job, int cell) {
    return job->until[cell < job->until_settles_at ? cell : job->until_settles_at];
}

#endif
