/* The price bound: a Lagrangian relaxation of "one job at a time on each machine".
 *
 * Put any price of 0 or more on each unit of machine time, never rising over time on a component
 * machine. In a real schedule the jobs use disjoint time, so together they pay no more than the
 * price of all the time there is. A component made just in time is the cheapest it can be. So
 *
 *     cost >= sum over jobs of (least cost plus price of one job alone) - price of all time.
 *
 * Prices are whole numbers, constant within cells of time. The tables are exact for them, so their
 * size follows the number of cells and not the unit of time.
 *
 * Busy time is not on offer, and a job alone keeps to its parts and its
 * deadline. */
#ifndef KITBOUND_BOUNDS_ASSEMBLY_PRICES_H
#define KITBOUND_BOUNDS_ASSEMBLY_PRICES_H

#include "base/arena.h"
#include "base/monitor.h"
#include "model/assembly/state.h"

enum { PRICES_NEED = TARDINESS_SUM };

/* Cells of 2^shift units from time 0. Time after them is free. */
typedef struct {
    int shift;
    int cells;
} time_grid;

/* The finest grid of at most `most_cells` that reaches `horizon`. */
time_grid time_grid_for(int64_t horizon, int most_cells);

/* Each value of `coarse` becomes the sum of `merged` of the `cells` fine ones, times the factor. */
void merge_cells(const float *fine, int cells, int merged, float factor, float *coarse);

/* Allows `per_job` cells for each job, up to `most`. That cap shrinks on the largest problems, so
 * that they too have a bound soon. */
int price_cells_for(const problem *p, int per_job, int most);

#define MOST_CHARGE (2 * MAX_VALUE)

typedef struct {
    int64_t paid; /* for all time before the cell */
    int64_t rate; /* for each unit in it */
} price_cell;

/* Prices are in cost units times 2^precision. A row has cells + 1 entries, the last of which
 * stands for all later time. */
typedef struct {
    wide_int all_time;     /* the price of the assembly machine, and of the others' total loads */
    wide_int dearest_ends; /* after price_table_report: the jobs' first or last entries, summed */
    const problem *problem;
    time_grid grid;
    int precision;
    price_cell *machines; /* a row for each component machine, assembly, and the former's sum */
    int64_t bound;        /* after price_table_report: on the whole problem */
    int64_t *by_start;    /* after price_table_job: by cell, INT64_MAX where it cannot start */
} price_table;

bool price_table_init(price_table *table, const problem *p, int most_cells, arena *memory);

/* Rounds the rates, [machine * cells + cell] with assembly last, to valid prices. */
void price_table_set(price_table *table, time_grid grid, const float *rates);

/* The least charge of the job: its cost plus price, were it alone. Charges stop at MOST_CHARGE. */
int64_t price_table_job(price_table *table, int job);

/* Raises the monitor's bound by the prices, unless its time runs out first. The assembly machine
 * must be known to stay idle until `first_use`. Unless NULL, `rows` gets each job's by_start. */
void price_table_report(price_table *table, int64_t first_use, int64_t *rows, monitor *watch);

/* The price of the machine from time 0 to `time`. */
int64_t price_until(const price_table *table, int machine, int64_t time);

/* The price of the time for which the machines are busy with earlier work. */
wide_int price_of_busy_time(const price_table *table);

/* The price of the assembly machine from the end of its busy time to its first use. */
int64_t price_of_first_idling(const price_table *table, int64_t first_use);

static inline int grid_cell(time_grid grid, int64_t time) {
    return (int)min64(time >> grid.shift, grid.cells);
}

static inline int64_t grid_time(time_grid grid, int64_t cell) {
    return cell << grid.shift;
}

static inline price_cell *price_row(const price_table *table, int machine) {
    return &table->machines[(ptrdiff_t)machine * (table->grid.cells + 1)];
}

/* Costs are whole numbers, so a bound rounds up. The precision may be negative. */
static inline int64_t price_to_bound(int64_t price, int precision) {
    if (price <= 0) {
        return 0;
    }
    return precision < 0 ? min64(price, MAX_VALUE >> -precision) << -precision
                         : ((price - 1) >> precision) + 1;
}

#endif
