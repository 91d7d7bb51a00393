/* The price bound: a Lagrangian relaxation of "one job at a time on each machine".
 *
 * Put any price of 0 or more on each unit of machine time, never rising over time on a component
 * machine. In a real schedule the jobs use disjoint time, so together they pay no more than the
 * price of all the time there is. A component made just in time is the cheapest it can be. So
 *
 *     cost >= sum over jobs of (least cost plus price of one job alone) - price of all time.
 *
 * Prices are whole numbers, constant within cells of time. The tables are exact for them, so their
 * size follows the number of cells and not the unit of time. */
#ifndef KITBOUND_BOUNDS_PRICES_H
#define KITBOUND_BOUNDS_PRICES_H

#include "model/arena.h"
#include "model/monitor.h"
#include "model/problem.h"
#include "model/vector.h"

/* Cells of 2^shift units from time 0. Time after them is free. */
typedef struct {
    int shift;
    int cells;
} time_grid;

/* The finest grid of at most `most_cells` that reaches `horizon`. */
time_grid time_grid_for(int64_t horizon, int most_cells);

typedef struct {
    int64_t paid; /* for all time before the cell */
    int64_t rate; /* for each unit in it */
} price_cell;

/* The least cost plus price of one job, by the cell in which its assembly starts. */
typedef struct {
    int64_t from_here;
    int64_t here;
} start_price;

/* Every value is in cost units times 2^precision. Rows run over cells + 1 entries, the last of
 * which stands for all later time. */
typedef struct {
    const problem *problem;
    time_grid grid;
    int precision;
    int64_t highest_rate; /* that keeps every sum in range */
    price_cell *machines; /* a row for each component machine, assembly, and the former's sum */
    int64_t *peak_rate;   /* by cell: the highest assembly rate from there on */
    int64_t component_time; /* the price of the component machines up to their total loads */
    int64_t assembly_time;
    int64_t root_bound;  /* in cost units */
    start_price *starts; /* [cell * jobs + job]; NULL in a table for the root alone */
    int64_t *ends_by;    /* a padded row of jobs for each cell: the least for ending by its end */
} price_table;

/* Whether the problem leaves room in 64 bits for any prices. */
bool prices_fit(const problem *p);

/* For grids of up to `most_cells`. */
bool price_table_init(price_table *table, const problem *p, int most_cells, bool root_only,
                      arena *memory);

/* Rounds the rates, [machine * cells + cell] with assembly last, to valid prices and fills the
 * tables. False if the monitor stopped it, which leaves the table unusable. */
bool price_table_set(price_table *table, time_grid grid, const float *rates, monitor *watch);

static inline int price_cell_of(const price_table *table, int64_t time) {
    return (int)min64(time >> table->grid.shift, table->grid.cells);
}

static inline price_cell *price_row(const price_table *table, int machine) {
    return &table->machines[(ptrdiff_t)machine * (table->grid.cells + 1)];
}

/* The price of the machine from time 0 to `time`. */
static inline int64_t price_until(const price_table *table, int machine, int64_t time) {
    int cell = price_cell_of(table, time);
    const price_cell *entry = &price_row(table, machine)[cell];
    return entry->paid + entry->rate * (time - ((int64_t)cell << table->grid.shift));
}

static inline int64_t price_of_loads(const price_table *table, const int64_t *loads) {
    int64_t price = 0;
    for (int k = 0; k < table->problem->machines; k++) {
        price += price_until(table, k, loads[k]);
    }
    return price;
}

static inline const start_price *price_of_start(const price_table *table, int job, int64_t start) {
    return &table->starts[price_cell_of(table, start) * table->problem->jobs + job];
}

static inline int64_t *prices_ending_by(const price_table *table, int cell) {
    return &table->ends_by[(ptrdiff_t)cell * vector_padded(table->problem->jobs)];
}

static inline int64_t price_from_cost(const price_table *table, int64_t cost) {
    return cost << table->precision;
}

/* Costs are whole numbers, so a bound rounds up. */
static inline int64_t price_to_bound(const price_table *table, int64_t price) {
    return price <= 0 ? 0 : ((price - 1) >> table->precision) + 1;
}

#endif
