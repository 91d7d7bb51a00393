/* Looks for good prices by subgradient steps, in floating point. Nothing here can make a bound
 * invalid: the price table rounds whatever it is given and works exactly from there.
 *
 * The steps move the drops in price from one cell to the next, not the prices. A drop's subgradient
 * is the work done by then less the time there was for it, which is smooth where the use of single
 * cells is all noise; and keeping drops at 0 or more is all it takes to keep prices from rising. */
#ifndef KITBOUND_BOUNDS_PRICE_TUNER_H
#define KITBOUND_BOUNDS_PRICE_TUNER_H

#include "bounds/prices.h"
#include "bounds/subproblem.h"

typedef struct {
    int first;
    int last;
} cell_range;

typedef struct {
    /* It tries one start in each cell, this far into it. If all jobs tried the borders, the steps
     * would find prices that are high there and low in between. */
    float phase;
    cell_range tried;  /* between full scans */
    cell_range chosen; /* since the last full scan */
} tuner_job;

/* Time is counted in cells. Rows are the component machines, assembly, and one spare. */
typedef struct {
    const problem *problem;
    time_grid grid; /* no cells before the first run */
    int reach;      /* of the longest operation */
    int row_length;
    /* The spare row of these holds bumps on the assembly price, which is free to rise. */
    float *drops;
    float *momentum;
    float *mean_drops;
    float *step_sizes; /* by cell */
    float *step_decays;
    float *paid;  /* the price up to each cell, but for a constant; spare: the components' sum */
    float *usage; /* changes in the number of jobs on the machine, then the subgradient */
    float *totals;
    free_time whole;
    tuner_job *jobs;
    int64_t *ends;
    int64_t *start_sums; /* by job, over the later steps: sorting by these makes a good schedule */
    float *rates;        /* the result, as price_table_set takes it */
} price_tuner;

bool price_tuner_init(price_tuner *tuner, const problem *p, int most_cells, arena *memory);

/* Makes `tuner` start its next run from the prices of `source`. Both must be made alike. */
void price_tuner_follow(price_tuner *tuner, const price_tuner *source);

/* One row of what the next run starts from, with a value for each cell of the grid. */
float *price_tuner_start_row(const price_tuner *tuner, int row);

typedef struct {
    const int *sequence; /* a good schedule: it gives the horizon and the likely size of prices */
    int most_cells;      /* no fewer than in the last run */
    int steps;
    int64_t first_use; /* of the assembly machine in the whole problem, as a suffix has it */
    /* Prices that suit these on average, or the whole problem if there are none. */
    const subproblem *parts;
    int part_count;
} tuning;

/* Starts from the last prices, if any. False if the monitor stopped it. */
bool price_tuner_run(price_tuner *tuner, const tuning *task, monitor *watch);

#endif
