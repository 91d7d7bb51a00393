#include "bounds/assembly/price_lanes.h"

enum { ROWS_PER_JOB = 3, MOST_PART_BITS = 8 };

size_t price_lanes_bytes_per_cell(const problem *p) {
    return (size_t)(p->machines + 1) * sizeof(machine_prices) +
           (size_t)(p->jobs * ROWS_PER_JOB + 3) * sizeof(int_vector);
}

bool price_lanes_init(price_lanes *prices, const problem *p, int most_cells, arena *memory) {
    int rows = most_cells + 1;
    *prices = (price_lanes){.problem = p};
    prices->machines = ARENA_ARRAY(memory, machine_prices, rows * (p->machines + 1));
    prices->near_steps = ARENA_ARRAY(memory, int_vector, 2 * rows);
    prices->job_rows = ARENA_ARRAY(memory, int_vector, rows * p->jobs * ROWS_PER_JOB);
    for (int job = 0; job < p->jobs; job++) {
        prices->longest = max64(prices->longest, longest_operation(p, job));
    }
    prices->jobs = ARENA_ARRAY(memory, job_prices, p->jobs);
    prices->machine_lists = ARENA_ARRAY(memory, uint8_t, p->jobs * (p->machines + 1));
    return !memory->failed;
}

/* A charge above the cutoff and the price of all time prunes anyway, so it may be capped at their
 * sum. */
static void choose_unit(price_lanes *prices, const price_table *tables, int count, int64_t cutoff) {
    wide_int enough = 0;
    wide_int charges = 0;
    for (const price_table *table = tables; table < tables + count; table++) {
        wide_int own = ((wide_int)cutoff << table->precision) + table->all_time;
        for (int k = 0; k < prices->problem->machines; k++) {
            own += price_until(table, k, MAX_VALUE);
        }
        enough = own > enough ? own : enough;
        charges = table->dearest_ends > charges ? table->dearest_ends : charges;
    }
    wide_int cut = enough * prices->problem->jobs;
    wide_int total = enough + (cut < charges ? cut : charges);
    for (prices->coarser = 0; total >> prices->coarser >= MOST_LANE_VALUE;) {
        prices->coarser++;
    }
    prices->precision = tables->precision - prices->coarser;
    prices->most_charge = narrowed(enough, MOST_CHARGE);
}

/* Returns the most by which the row can understate a price. */
static int32_t set_machine(price_lanes *prices, const price_table *table, int machine, int lane) {
    const price_cell *row = price_row(table, machine);
    int32_t steepest = 0;
    for (int cell = 0; cell <= prices->grid.cells; cell++) {
        machine_prices *entry = machine_prices_in(prices, machine, cell);
        int64_t step = (row[cell].rate << prices->part_shift) >> prices->coarser;
        entry->paid[lane] = (int32_t)(row[cell].paid >> prices->coarser);
        entry->step[lane] = (int32_t)step;
        steepest = (int32_t)max64(steepest, entry->step[lane]);
    }
    int32_t parts = 1 << (prices->grid.shift - prices->part_shift);
    return (prices->coarser > 0 ? parts + 1 : 0) + (prices->part_shift > 0 ? steepest : 0);
}

VECTOR_KERNEL void price_lanes_set_machines(price_lanes *prices, const price_table *tables,
                                            int count, int64_t highest_cutoff) {
    int assembly = prices->problem->machines;
    prices->grid = tables->grid;
    prices->part_shift = (int)max64(prices->grid.shift - MOST_PART_BITS, 0);
    choose_unit(prices, tables, count, highest_cutoff);
    for (int lane = 0; lane < PRICE_LANES; lane++) {
        const price_table *table = &tables[lane % count];
        prices->all_time[lane] = (int32_t) - (-table->all_time >> prices->coarser);
        prices->rounding[lane] = 0;
        for (int k = 0; k <= assembly; k++) {
            prices->rounding[lane] += set_machine(prices, table, k, lane);
        }
    }
    prices->busy_time = price_of_loads(prices, prices->problem->busy_until);
    int_vector peak = {0};
    for (int cell = prices->grid.cells; cell >= 0; cell--) {
        const machine_prices *entry = machine_prices_in(prices, assembly, cell);
        if (cell < prices->grid.cells) {
            peak = lanes_max(peak, entry[1].paid - entry->paid + (prices->coarser > 0));
        }
        int_vector near = entry->step;
        for (int ahead = 1; ahead <= min64(CELLS_PER_STRETCH, prices->grid.cells - cell); ahead++) {
            near = lanes_max(near, entry[ahead].step);
        }
        int_vector *steps = &prices->near_steps[2 * (ptrdiff_t)cell];
        steps[0] = entry->step + (prices->coarser > 0);
        steps[1] = near + (prices->coarser > 0);
    }
    prices->stretch_cells =
        (int)min64(CELLS_PER_STRETCH, max64(MOST_LANE_VALUE / (lanes_highest(peak) + 1), 1));
}

/* A cell before the job's release repeats the first one that it can start in. */
static inline void set_starts(const price_lanes *prices, job_prices *job, int released,
                              const int64_t *const *rows, int count) {
    int cells = prices->grid.cells;
    int_vector here = {0};
    int_vector least = lanes_of(MOST_LANE_VALUE);
    for (int cell = cells; cell >= 0; cell--) {
        for (int lane = 0; lane < (count > 1 ? PRICE_LANES : 1) && cell >= released; lane++) {
            here[lane] = (int32_t)(min64(rows[lane][cell], prices->most_charge) >> prices->coarser);
        }
        here = count > 1 ? here : lanes_of(here[0]);
        least = lanes_min(least, here);
        job->from[cell] = least;
        job->surcharge[cell] = here - least;
    }
    job->least = least;
    for (int cell = 0; cell <= cells; cell++) {
        job->from[cell] -= least;
        job->from_rises_after = lanes_any_negative(-job->from[cell]) ? job->from_rises_after : cell;
    }
}

static inline void set_ends(job_prices *job, time_grid grid, int64_t assembly) {
    int_vector least = job->surcharge[0];
    for (int cell = 0, start = 0; cell <= grid.cells; cell++) {
        int64_t latest_start = max64(grid_time(grid, cell + 1) - 1 - assembly, 0);
        for (; start <= (cell < grid.cells ? grid_cell(grid, latest_start) : cell); start++) {
            least = lanes_min(least, job->from[start] + job->surcharge[start]);
        }
        job->until[cell] = least;
        job->until_settles_at += lanes_any_negative(-least);
    }
}

/* Surcharges only sift children for a closer look, and a short row stays in the cache. A block
 * covers the next cell too, since a start that was rounded down may really lie there. */
static inline void coarsen_surcharges(job_prices *job, int cells) {
    for (int cell = 0; cell <= cells; cell++) {
        int_vector *block = &job->surcharge[cell / CELLS_PER_SURCHARGE];
        int_vector own = lanes_min(job->surcharge[cell], job->surcharge[cell + (cell < cells)]);
        *block = cell % CELLS_PER_SURCHARGE == 0 ? own : lanes_min(*block, own);
    }
}

static inline void list_dear_machines(price_lanes *prices, int job) {
    const problem *p = prices->problem;
    uint8_t *list = dear_machines_of(prices, job);
    *list = 0;
    for (int k = 0; k < p->machines; k++) {
        int_vector whole = machine_prices_in(prices, k, prices->grid.cells)->paid;
        if (job_components(p, job)[k] > 0 &&
            lanes_any_negative(prices->all_time / CHEAP_MACHINE_SHARE - whole)) {
            list[++*list] = (uint8_t)k;
        }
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
    int_vector *first = &prices->job_rows[length * job * ROWS_PER_JOB];
    job_prices filled = {.from = first, .surcharge = first + length, .until = first + 2 * length};
    set_starts(prices, &filled, grid_cell(prices->grid, job_release(p, job)), rows, count);
    set_ends(&filled, prices->grid, p->assembly[job]);
    coarsen_surcharges(&filled, prices->grid.cells);
    prices->jobs[job] = filled;
    list_dear_machines(prices, job);
}

int best_lane_for(const price_lanes *prices, const subproblem *part) {
    const problem *p = prices->problem;
    free_time room = subproblem_free_time(p, part);
    room.until[p->machines] = part->comes_first ? part->time : MAX_VALUE;
    int_vector sum = {0};
    for (int k = 0; k <= p->machines; k++) {
        sum += price_of_time(prices, k, room.from[k]) - price_of_time(prices, k, room.until[k]);
    }
    for (int job = 0; job < p->jobs; job++) {
        if (!job_set_has(&part->open, job)) {
            continue;
        }
        const job_prices *alone = &prices->jobs[job];
        sum += alone->least;
        sum += part->comes_first
                   ? price_ending_by(alone, grid_cell(prices->grid, part->time))
                   : price_starting_from(alone,
                                         grid_cell(prices->grid, earliest_start(p, &room, job)));
    }
    int best = 0;
    while (sum[best] < lanes_highest(sum)) {
        best++;
    }
    return best;
}
