#include "bounds/assembly/prices.h"

#include "tuning/assembly.h"

#include <math.h>
#include <string.h>

enum { MOST_PRECISION = 12, MOST_KINKS = PROBLEM_MAX_MACHINES + 6 };

time_grid time_grid_for(int64_t horizon, int most_cells) {
    int shift = 0;
    while (horizon >> shift >= most_cells) {
        shift++;
    }
    return (time_grid){shift, (int)(horizon >> shift) + 1};
}

void merge_cells(const float *fine, int cells, int merged, float factor, float *coarse) {
    for (int cell = 0; cell < cells; cell++) {
        coarse[cell / merged] =
            (cell % merged > 0 ? coarse[cell / merged] : 0) + factor * fine[cell];
    }
}

int price_cells_for(const problem *p, int per_job, int most) {
    int64_t operations = (int64_t)p->jobs * (p->machines + 4);
    return (int)min64((int64_t)per_job * p->jobs,
                      most * min64(operations, FULL_GRID_OPERATIONS) / operations);
}

/* No rate exceeds the total weight, which is what delaying every job by one unit costs at most.
 * Then no cost, no machine's time and no machine's share of the jobs' prices exceeds that weight
 * times the reach of the tables, and a bound adds up a few of these for each machine. The
 * checker of certificates does that in 64 bits, so the precision leaves it room if it can. */
static int price_precision(const problem *p) {
    int64_t earliest_due = 0;
    for (int job = 0; job < p->jobs; job++) {
        earliest_due = min64(earliest_due, p->due[job]);
    }
    double reach = 6 * (double)(problem_horizon(p) + 1) - (double)earliest_due;
    double worst = (2.0 * p->machines + 6) * (double)(problem_total_weight(p) + 1) * reach;
    return (int)max64(min64(ilogb((double)MAX_VALUE / worst), MOST_PRECISION), 0);
}

bool price_table_init(price_table *table, const problem *p, int most_cells, arena *memory) {
    *table = (price_table){.problem = p, .precision = price_precision(p)};
    table->machines = ARENA_ARRAY(memory, price_cell, (p->machines + 2) * (most_cells + 1));
    table->by_start = ARENA_ARRAY(memory, int64_t, most_cells + 1);
    return !memory->failed;
}

int64_t price_until(const price_table *table, int machine, int64_t time) {
    int cell = grid_cell(table->grid, time);
    const price_cell *entry = &price_row(table, machine)[cell];
    return entry->paid + entry->rate * (time - grid_time(table->grid, cell));
}

wide_int price_of_busy_time(const price_table *table) {
    wide_int total = 0;
    for (int k = 0; k <= table->problem->machines; k++) {
        total += price_until(table, k, table->problem->busy_until[k]);
    }
    return total;
}

int64_t price_of_first_idling(const price_table *table, int64_t first_use) {
    int assembly = table->problem->machines;
    return price_until(table, assembly, first_use) -
           price_until(table, assembly, table->problem->busy_until[assembly]);
}

static void set_row(price_table *table, int machine, const float *rates) {
    const problem *p = table->problem;
    price_cell *row = price_row(table, machine);
    price_cell *combined = price_row(table, p->machines + 1);
    double scale = ldexp(1, table->precision);
    int64_t ceiling =
        min64(problem_total_weight(p) << table->precision, MAX_VALUE / (2 * p->machines + 2));
    ceiling = min64(ceiling, MOST_CHARGE / grid_time(table->grid, table->grid.cells));
    int64_t paid = 0;
    for (int cell = 0; cell < table->grid.cells; cell++) {
        double wanted = rates[cell] > 0 ? scale * rates[cell] + 0.5 : 0;
        int64_t rate = wanted < (double)ceiling ? min64((int64_t)wanted, ceiling) : ceiling;
        row[cell] = (price_cell){paid, rate};
        paid += rate << table->grid.shift;
        if (machine < p->machines) {
            combined[cell].rate += rate;
            ceiling = rate;
        }
    }
    row[table->grid.cells] = (price_cell){paid, 0};
}

void price_table_set(price_table *table, time_grid grid, const float *rates) {
    const problem *p = table->problem;
    table->grid = grid;
    memset(price_row(table, p->machines + 1), 0, (size_t)(grid.cells + 1) * sizeof(price_cell));
    int64_t totals[PROBLEM_MAX_MACHINES + 1] = {0};
    loads_at_start(p, totals);
    for (int job = 0; job < p->jobs; job++) {
        loads_append(p, job, totals, totals);
    }
    totals[p->machines] = grid_time(grid, grid.cells);
    table->all_time = 0;
    for (int k = 0; k <= p->machines; k++) {
        set_row(table, k, &rates[(ptrdiff_t)k * grid.cells]);
        table->all_time += price_until(table, k, totals[k]);
    }
}

/* A moment in every cell at which the job's cost plus price may bend as its start moves: one end
 * of an operation, `lead` before the start, crosses into a new cell of the machine's row. */
typedef struct {
    int64_t offset;
    int64_t cells_behind;
    const price_cell *row;
    int sign; /* 0 for a moment that is only looked at */
} kink;

typedef struct {
    kink items[MOST_KINKS]; /* by rising offset */
    int count;
} kinks;

static void add_kink(const price_table *table, kinks *all, int machine, int64_t lead, int sign) {
    int64_t width = INT64_C(1) << table->grid.shift;
    int64_t offset = (lead % width + width) % width;
    int at = all->count++;
    for (; at > 0 && all->items[at - 1].offset > offset; at--) {
        all->items[at] = all->items[at - 1];
    }
    all->items[at] = (kink){offset, (lead - offset) / width, price_row(table, machine), sign};
}

static void find_kinks(const price_table *table, int job, kinks *all) {
    const problem *p = table->problem;
    all->count = 0;
    for (int k = 0; k < p->machines; k++) {
        add_kink(table, all, k, job_components(p, job)[k], -1);
    }
    add_kink(table, all, p->machines, p->setup[job], -1);
    add_kink(table, all, p->machines, -p->assembly[job], 1);
    add_kink(table, all, p->machines, p->due[job] - p->assembly[job], 0);
    if (p->deadline[job] != NEVER) {
        add_kink(table, all, p->machines, p->deadline[job] - p->assembly[job], 0);
    }
    add_kink(table, all, p->machines + 1, 0, 1);
    add_kink(table, all, p->machines, -1, 0);
}

/* The price of a job as a function of its start: the value at `time` and the slope just after. */
typedef struct {
    int64_t time;
    wide_int price;
    int64_t slope;
    int64_t latest; /* the latest start that meets the deadline */
} scan;

static void scan_add(const price_table *table, scan *at, int machine, int64_t lead, int sign) {
    at->price += (wide_int)sign * price_until(table, machine, at->time - lead);
    at->slope += sign * price_row(table, machine)[grid_cell(table->grid, at->time - lead)].rate;
}

static scan scan_from(const price_table *table, int job, int64_t start) {
    const problem *p = table->problem;
    scan at = {start, 0, 0,
               p->deadline[job] != NEVER ? p->deadline[job] - p->assembly[job] : INT64_MAX};
    for (int k = 0; k < p->machines; k++) {
        scan_add(table, &at, k, 0, 1);
        scan_add(table, &at, k, job_components(p, job)[k], -1);
    }
    scan_add(table, &at, p->machines, -p->assembly[job], 1);
    scan_add(table, &at, p->machines, p->setup[job], -1);
    return at;
}

static int64_t rate_change(const price_table *table, const price_cell *row, int64_t cell) {
    return cell > table->grid.cells ? 0 : row[cell].rate - row[cell - 1].rate;
}

static int64_t scan_total(const price_table *table, int job, const scan *at) {
    const problem *p = table->problem;
    wide_int charge = at->price + (wide_int)(p->weight[job] << table->precision) *
                                      max64(at->time + p->assembly[job] - p->due[job], 0);
    return at->time > at->latest ? MOST_CHARGE : narrowed(charge, MOST_CHARGE);
}

/* The function is linear between kinks, so its least value in the cell is at one of them. */
static int64_t scan_cell(const price_table *table, int job, const kinks *all, int64_t cell,
                         scan *at) {
    int64_t first = at->time;
    int64_t cell_start = grid_time(table->grid, cell);
    int64_t least = first >= cell_start ? scan_total(table, job, at) : INT64_MAX;
    for (const kink *next = all->items; next < all->items + all->count; next++) {
        int64_t time = cell_start + next->offset;
        if (time > first) {
            at->price += (wide_int)at->slope * (time - at->time);
            at->time = time;
            least = min64(least, scan_total(table, job, at));
            if (next->sign != 0) {
                at->slope += next->sign * rate_change(table, next->row, cell - next->cells_behind);
            }
        }
    }
    return least;
}

/* Once all the job's operations are past the grid it pays nothing, and starting later still can
 * only cost more. */
int64_t price_table_job(price_table *table, int job) {
    const problem *p = table->problem;
    int64_t release = job_release(p, job);
    int64_t first_cell = release >> table->grid.shift;
    for (int cell = 0; cell <= table->grid.cells; cell++) {
        table->by_start[cell] = INT64_MAX;
    }
    kinks all;
    find_kinks(table, job, &all);
    scan at = scan_from(table, job, release);
    int64_t least = INT64_MAX;
    for (int64_t cell = first_cell; cell <= first_cell + table->grid.cells + 1; cell++) {
        int64_t *here = &table->by_start[min64(cell, table->grid.cells)];
        *here = min64(*here, scan_cell(table, job, &all, cell, &at));
        least = min64(least, *here);
    }
    return least;
}

void price_table_report(price_table *table, int64_t first_use, int64_t *rows, monitor *watch) {
    size_t length = (size_t)table->grid.cells + 1;
    wide_int total =
        price_of_busy_time(table) + price_of_first_idling(table, first_use) - table->all_time;
    table->dearest_ends = 0;
    for (int job = 0; job < table->problem->jobs; job++) {
        if (monitor_out_of_time(watch)) {
            return;
        }
        total += price_table_job(table, job);
        int released = grid_cell(table->grid, job_release(table->problem, job));
        table->dearest_ends += max64(table->by_start[released], table->by_start[length - 1]);
        if (rows != NULL) {
            memcpy(&rows[(size_t)job * length], table->by_start, length * sizeof *rows);
        }
    }
    table->bound = price_to_bound(total > 0 ? narrowed(total, MOST_CHARGE) : 0, table->precision);
    table->bound = min64(table->bound, table->problem->ceiling);
    monitor_raise_bound(watch, table->bound);
}
