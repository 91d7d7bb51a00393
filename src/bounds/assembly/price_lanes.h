/* Several sets of prices side by side, one in each vector lane, laid out for the search.
 *
 * Each set gives a valid bound, so the highest counts. One is tuned for the whole problem and the
 * others for kinds of node, such as those that have run ahead on one machine.
 *
 * Values have 32 bits, in a unit so coarse that no bound can overflow. Whatever a bound adds is
 * rounded down, and whatever it takes away is rounded up. */
#ifndef KITBOUND_BOUNDS_ASSEMBLY_PRICE_LANES_H
#define KITBOUND_BOUNDS_ASSEMBLY_PRICE_LANES_H

#include "base/vector.h"
#include "bounds/assembly/prices.h"
#include "bounds/assembly/subproblem.h"
#include "tuning/assembly.h"

enum { PRICE_LANES = VECTOR_LANES, MOST_LANE_VALUE = 1 << 29 };

typedef struct {
    int_vector paid; /* for all time before the cell */
    int_vector step; /* for each part of the cell */
} machine_prices;

/* The charges of one job. Rows run over the cells and one more, for all later time, and hold only
 * what comes on top of the least. */
typedef struct {
    int_vector least;
    int_vector *from;      /* for an assembly that starts in the cell or later */
    int_vector *surcharge; /* what a start within a block of cells costs at least, above `from` */
    int_vector *until;     /* for an assembly that ends in the cell or earlier */
    /* Most look-ups would fall where a row is 0, and can be left out. */
    int from_rises_after;
    int until_settles_at;
} job_prices;

typedef struct {
    int_vector all_time;
    int_vector busy_time; /* the price of the component machines' busy time */
    int_vector rounding;  /* the most by which price_of_time is too low, summed over the machines */
    const problem *problem;
    time_grid grid;
    int precision;            /* a value of 1 is a cost of 2^-precision */
    int coarser;              /* the bits by which the unit is coarser than the tables' */
    int stretch_cells;        /* CELLS_PER_STRETCH, or so few that its price cannot overflow */
    int part_shift;           /* a part of a cell is 2^part_shift units of time */
    int64_t longest;          /* the longest operation, setups included */
    int64_t most_charge;      /* in the tables' unit; a higher one counts as this */
    machine_prices *machines; /* [machine * (cells + 1) + cell], with assembly last */
    /* Two for each cell: the assembly machine's highest step in the cell, and in the stretch from
     * there. */
    int_vector *near_steps;
    int_vector *job_rows;
    job_prices *jobs;
    uint8_t *machine_lists;
} price_lanes;

/* The number of component machines on which the job's work has a price worth looking up, and then
 * those machines. Among many machines, few are short of time. */
static inline uint8_t *dear_machines_of(const price_lanes *prices, int job) {
    return prices->machine_lists + (ptrdiff_t)job * (prices->problem->machines + 1);
}

size_t price_lanes_bytes_per_cell(const problem *p);
bool price_lanes_init(price_lanes *prices, const problem *p, int most_cells, arena *memory);

/* Fills the lanes from `count` reported tables on one grid, repeating them as needed. No cutoff
 * may be above `highest_cutoff`. */
void price_lanes_set_machines(price_lanes *prices, const price_table *tables, int count,
                              int64_t highest_cutoff);

/* Fills in one job after price_lanes_set_machines, in any order and on any thread. `by_start` has
 * each table's row of that name after price_table_job. */
void price_lanes_set_job(price_lanes *prices, int job, const int64_t *const *by_start, int count);

/* The lane that gives the subproblem its highest bound. */
int best_lane_for(const price_lanes *prices, const subproblem *part);

static inline machine_prices *machine_prices_in(const price_lanes *prices, int machine, int cell) {
    return &prices->machines[machine * (prices->grid.cells + 1) + cell];
}

static inline int_vector price_in_row(const machine_prices *row, time_grid grid, int part_shift,
                                      int64_t time) {
    const machine_prices *entry = &row[grid_cell(grid, time)];
    return entry->paid + entry->step * (int32_t)((time & (grid_time(grid, 1) - 1)) >> part_shift);
}

/* The price of the machine from time 0 to `time`. */
static inline int_vector price_of_time(const price_lanes *prices, int machine, int64_t time) {
    return price_in_row(machine_prices_in(prices, machine, 0), prices->grid, prices->part_shift,
                        time);
}

static inline int_vector price_of_loads(const price_lanes *prices, const int64_t *loads) {
    int_vector sum = {0};
    for (int k = 0; k < prices->problem->machines; k++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.*): there is a load for each machine */
        sum += price_of_time(prices, k, loads[k]);
    }
    return sum;
}

static inline int_vector price_starting_from(const job_prices *job, int cell) {
    return job->from[cell > job->from_rises_after ? cell : job->from_rises_after];
}

static inline int_vector price_ending_by(const job_prices *job, int cell) {
    return job->until[cell < job->until_settles_at ? cell : job->until_settles_at];
}

static inline int32_t cost_in_lanes(int64_t cost, int precision) {
    return (int32_t)(precision < 0 ? cost >> -precision : cost * (INT64_C(1) << precision));
}

/* Converts a cost from 0 to the highest cutoff into the lanes' unit, rounded down. */
static inline int32_t lane_value(const price_lanes *prices, int64_t cost) {
    return cost_in_lanes(cost, prices->precision);
}

#endif
