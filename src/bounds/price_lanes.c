#include "bounds/price_lanes.h"

enum { ROWS_PER_JOB = 3 };

size_t price_lanes_bytes_per_cell(const problem *p) {
    return (size_t)(p->machines + 1) * sizeof(machine_prices) + sizeof(price_vector) +
           (size_t)p->jobs * ROWS_PER_JOB * sizeof(price_vector);
}

bool price_lanes_init(price_lanes *prices, const problem *p, int most_cells, arena *memory) {
    int rows = most_cells + 1;
    *prices = (price_lanes){.problem = p, .precision = price_precision(p)};
    prices->machines = ARENA_ARRAY(memory, machine_prices, rows * (p->machines + 1));
    prices->peak_rates = ARENA_ARRAY(memory, price_vector, rows);
    prices->job_rows = ARENA_ARRAY(memory, price_vector, rows * p->jobs * ROWS_PER_JOB);
    return !memory->failed;
}

void price_lanes_set_machines(price_lanes *prices, const price_table *tables, int count) {
    int assembly = prices->problem->machines;
    prices->grid = tables->grid;
    for (int lane = 0; lane < PRICE_LANES; lane++) {
        const price_table *table = &tables[lane % count];
        prices->all_time[lane] = table->all_time;
        int64_t peak = 0;
        for (int cell = prices->grid.cells; cell >= 0; cell--) {
            for (int k = 0; k <= assembly; k++) {
                machine_prices *entry = machine_prices_in(prices, k, cell);
                entry->paid[lane] = price_row(table, k)[cell].paid;
                entry->rate[lane] = price_row(table, k)[cell].rate;
            }
            peak = max64(peak, price_row(table, assembly)[cell].rate);
            prices->peak_rates[cell][lane] = peak;
        }
    }
}

static inline bool lanes_equal(const price_vector *a, const price_vector *b) {
    price_vector difference = *a ^ *b;
    int64_t any = 0;
    for (int lane = 0; lane < PRICE_LANES; lane++) {
        any |= difference[lane];
    }
    return any == 0;
}

/* A cell before the job's release repeats the first one that it can start in. */
static inline void set_starts(job_prices *job, int cells, int released,
                              const int64_t *const *rows) {
    price_vector here = {0};
    for (int cell = cells; cell >= 0; cell--) {
        for (int lane = 0; lane < PRICE_LANES && cell >= released; lane++) {
            here[lane] = rows[lane][cell];
        }
        job->from[cell] = cell < cells ? lanes_min(job->from[cell + 1], here) : here;
        job->surcharge[cell] = here - job->from[cell];
        if (cell == cells || !lanes_equal(&job->from[cell], &job->from[cell + 1])) {
            job->from_rises_after = cell;
        }
    }
}

static inline void set_ends(job_prices *job, time_grid grid, int64_t assembly) {
    price_vector least = job->from[0] + job->surcharge[0];
    for (int cell = 0, start = 0; cell <= grid.cells; cell++) {
        int64_t latest_start = max64(grid_time(grid, cell + 1) - 1 - assembly, 0);
        for (; start <= (cell < grid.cells ? grid_cell(grid, latest_start) : cell); start++) {
            least = lanes_min(least, job->from[start] + job->surcharge[start]);
        }
        job->until[cell] = least;
        if (cell == 0 || !lanes_equal(&least, &job->until[cell - 1])) {
            job->until_settles_at = cell;
        }
    }
}

/* Surcharges only sift children for a closer look, and a short row stays in the cache. */
static inline void coarsen_surcharges(job_prices *job, int cells) {
    for (int cell = 0; cell <= cells; cell++) {
        price_vector *block = &job->surcharge[cell / CELLS_PER_SURCHARGE];
        price_vector own = job->surcharge[cell];
        *block = cell % CELLS_PER_SURCHARGE == 0 ? own : lanes_min(*block, own);
    }
}

VECTOR_KERNEL void price_lanes_set_job(price_lanes *prices, int job, const int64_t *const *by_start,
                                       int count) {
    const problem *p = prices->problem;
    const int64_t *rows[PRICE_LANES];
    for (int lane = 0; lane < PRICE_LANES; lane++) {
        rows[lane] = by_start[lane % count];
    }
    ptrdiff_t length = prices->grid.cells + 1;
    price_vector *first = &prices->job_rows[length * job * ROWS_PER_JOB];
    job_prices filled = {first, first + length, first + 2 * length, 0, 0};
    set_starts(&filled, prices->grid.cells, grid_cell(prices->grid, job_release(p, job)), rows);
    set_ends(&filled, prices->grid, p->assembly[job]);
    coarsen_surcharges(&filled, prices->grid.cells);
    prices->jobs[job] = filled;
}
