#include "bounds/assembly/tail.h"

/* One job's charges by the cell of its start, and the cells in which it can be in either part. */
typedef struct {
    const int64_t *row;
    int released;
    int last_in_head;
    int first_in_tail;
    int64_t least_in_head;
    int64_t prize;
} divided_row;

static int64_t charge_in(const divided_row *job, int cell) {
    return job->row[max64(cell, job->released)];
}

/* What a job pays for being in the part that it likes less is divided between the two searches,
 * which both prune by it. The search from the front is the larger, and gets more. */
static divided_row divide(const tail_prices *prices, int64_t after, int job) {
    const price_table *table = prices->table;
    const problem *p = table->problem;
    int64_t last_start = after - p->assembly[job];
    divided_row alone = {.row = &prices->rows[(ptrdiff_t)job * (table->grid.cells + 1)],
                         .released = grid_cell(table->grid, job_release(p, job)),
                         .last_in_head =
                             grid_cell(table->grid, max64(last_start, job_release(p, job))),
                         .first_in_tail = grid_cell(table->grid, max64(last_start + 1, 0))};
    if (!job_visits(p, job, p->machines)) {
        alone.last_in_head = table->grid.cells;
        alone.first_in_tail = 0;
    }
    int64_t head = MOST_CHARGE;
    int64_t rest = MOST_CHARGE;
    for (int cell = 0; cell <= table->grid.cells; cell++) {
        head = cell <= alone.last_in_head ? min64(head, charge_in(&alone, cell)) : head;
        rest = cell >= alone.first_in_tail ? min64(rest, charge_in(&alone, cell)) : rest;
    }
    wide_int enough = ((wide_int)prices->cutoff << table->precision) + table->all_time;
    int64_t prize = rest + (head - rest) / 4;
    alone.prize = prize < enough ? prize : (int64_t)enough;
    alone.least_in_head = min64(head, alone.prize);
    return alone;
}

int64_t tail_prize(const tail_prices *prices, int64_t after, int job) {
    return divide(prices, after, job).prize;
}

/* A cell in which the job may be in either part gets the lesser of the two charges. */
static void fill_row(const divided_row *job, int cells, bool prize_in_tail, int64_t *row) {
    for (int cell = 0; cell <= cells; cell++) {
        int64_t in_head = prize_in_tail ? charge_in(job, cell) : job->prize;
        int64_t in_tail = prize_in_tail ? job->prize : charge_in(job, cell);
        row[cell] = min64(cell <= job->last_in_head ? in_head : INT64_MAX,
                          cell >= job->first_in_tail ? in_tail : INT64_MAX);
    }
}

/* The whole problem's bound is the tails' minimum less this sum. */
static wide_int prizes_declined(const tail_prices *prices, int64_t after) {
    wide_int sum = 0;
    for (int job = 0; job < prices->table->problem->jobs; job++) {
        divided_row alone = divide(prices, after, job);
        sum += alone.prize - alone.least_in_head;
    }
    return sum;
}

wide_int tail_minimum(const tail_prices *prices, tail found) {
    return (found.bound - 1) * ((wide_int)1 << prices->table->precision) +
           prizes_declined(prices, found.after);
}

static int32_t rounded_up(const price_lanes *lanes, wide_int value) {
    return (int32_t) - (-value >> lanes->coarser);
}

void tail_lay_out_search(const tail_prices *prices, int64_t after, price_lanes *lanes) {
    price_lanes_set_machines(lanes, prices->table, 1, prices->cutoff);
    for (int job = 0; job < lanes->problem->jobs; job++) {
        divided_row alone = divide(prices, after, job);
        fill_row(&alone, lanes->grid.cells, false, prices->scratch);
        price_lanes_set_job(lanes, job, (const int64_t *[]){prices->scratch}, 1);
    }
    lanes->rounding += rounded_up(lanes, prizes_declined(prices, after));
}

void tail_lay_out_bounds(const tail_prices *prices, const tail *tails, int count,
                         price_lanes *lanes) {
    const problem *p = lanes->problem;
    price_lanes_set_machines(lanes, prices->table, 1, prices->cutoff);
    ptrdiff_t length = lanes->grid.cells + 1;
    wide_int least_charges[PRICE_LANES] = {0};
    for (int job = 0; job < p->jobs; job++) {
        const int64_t *rows[PRICE_LANES];
        for (int lane = 0; lane < PRICE_LANES; lane++) {
            rows[lane] = &prices->rows[job * length];
        }
        for (int i = 0; i < count; i++) {
            divided_row alone = divide(prices, tails[i].after, job);
            fill_row(&alone, lanes->grid.cells, true, &prices->scratch[i * length]);
            rows[i + 1] = &prices->scratch[i * length];
            least_charges[i] += alone.least_in_head;
        }
        price_lanes_set_job(lanes, job, rows, count > 0 ? PRICE_LANES : 1);
    }
    for (int i = 0; i < count; i++) {
        wide_int proven = (tails[i].bound - 1) * ((wide_int)1 << prices->table->precision);
        lanes->all_time[i + 1] =
            rounded_up(lanes, least_charges[i] - proven + price_of_busy_time(prices->table));
        /* A prefix that has passed the time gets a bound so low that it says nothing. */
        for (int cell = grid_cell(lanes->grid, tails[i].after + 1); cell < length; cell++) {
            machine_prices *entry = machine_prices_in(lanes, p->machines, cell);
            entry->paid[i + 1] = -MOST_LANE_VALUE;
            entry->step[i + 1] = 0;
        }
    }
}
