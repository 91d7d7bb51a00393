/* Looks for good prices by subgradient steps, in floating point. Nothing here can make a bound
 * invalid: the price table rounds whatever it is given and works exactly from there.
 *
 * The steps move the drops in price from one cell to the next, not the prices. A drop's subgradient
 * is the work done by then less the time there was for it, which is smooth where the use of single
 * cells is all noise; and keeping drops at 0 or more is all it takes to keep prices from rising. */
#ifndef KITBOUND_BOUNDS_ASSEMBLY_PRICE_TUNER_H
#define KITBOUND_BOUNDS_ASSEMBLY_PRICE_TUNER_H

#include "base/stream.h"
#include "base/vector.h"
#include "bounds/assembly/prices.h"
#include "bounds/assembly/subproblem.h"

typedef struct {
    int first;
    int last;
} cell_range;

typedef struct {
    /* The job tries one start in each cell, this far into it. If all jobs tried the borders, the
     * steps would find prices that are high there and low in between. */
    float phase;
    float lateness; /* the job's lateness if it starts in cell 0 */
    int released;
    cell_range tried;  /* the cells that it tries between full scans */
    cell_range chosen; /* the cells that it has chosen since the last full scan */
} tuner_job;

/* One end of an operation, as an offset from the cell in which the job's assembly starts. */
typedef struct {
    int at;     /* an index into `paid` */
    int slot;   /* an index into `usage` */
    float near; /* its share in that cell and in the next, negative for a start */
    float far;
} tuner_term;

/* A value for each of several machines. */
typedef float float_vector __attribute__((vector_size(VECTOR_LANES * sizeof(float)), aligned(32)));

/* Time is counted in cells. Machines are those for components, and then assembly. */
typedef struct {
    const problem *problem;
    time_grid grid; /* no cells before the first run */
    int reach;      /* the longest assembly or the latest release, in cells */
    int row_length;
    int steps_left; /* steps left in the run in progress */
    float gain;
    int groups; /* vectors that hold all machines */
    /* These go by cell and then by machine, so that sums over time serve many machines at once. */
    float_vector *drops;
    float_vector *momentum;
    float_vector *mean_drops;
    float_vector *usage; /* changes in the number of jobs on the machine */
    /* By cell: bumps on the assembly price, which is free to rise. */
    float *bumps;
    float *bump_momentum;
    float *step_sizes;
    float *step_decays;
    /* These have a row for each machine, and one more. */
    float *paid;   /* the price up to each cell, but for a constant; then the components' sum */
    float *starts; /* the drops that the next run starts from; then the bumps */
    free_time whole;
    tuner_job *jobs;
    tuner_term *terms; /* [job * (machines + 3) + term] */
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
    int64_t first_use; /* the first use of the assembly machine in the whole problem */
    /* The prices are to suit these subproblems on average, or the whole problem if there are
     * none. */
    const subproblem *parts;
    int part_count;
} tuning;

enum { TUNER_MOST_STRIDES = 40, TUNER_BLOCK = 2 * VECTOR_LANES /* cells tried at once */ };

/* Chooses the grid, carries the last prices over to it, and clears the rest. */
void tuner_prepare(price_tuner *tuner, const tuning *task);

/* Starts from the last prices, if any. False if the monitor stopped it; the tuner is then good only
 * for price_tuner_transfer_run. */
bool price_tuner_run(price_tuner *tuner, const tuning *task, monitor *watch);

/* Reads or writes an unfinished run, begun or not. After reading, run the same task to finish
 * it. */
void price_tuner_transfer_run(price_tuner *tuner, const tuning *task, word_stream *stream);

static inline float *tuner_row(const price_tuner *tuner, float *table, int row) {
    return &table[(ptrdiff_t)row * tuner->row_length + TUNER_BLOCK];
}

static inline float *tuner_value(const price_tuner *tuner, float_vector *table, int cell,
                                 int machine) {
    return (float *)&table[(ptrdiff_t)cell * tuner->groups] + machine;
}

static inline float in_cells(const price_tuner *tuner, int64_t time) {
    return (float)time * (1 / (float)(INT64_C(1) << tuner->grid.shift));
}

/* The unit in which a subgradient counts as large. Many jobs move in crowds, so the unit has a
 * minimum. */
static inline float tuner_stride(const price_tuner *tuner) {
    return (float)tuner->grid.cells / (float)min64(tuner->problem->jobs, TUNER_MOST_STRIDES);
}

static inline float cells_per_job(const price_tuner *tuner) {
    return (float)tuner->grid.cells / (float)tuner->problem->jobs;
}

#endif
