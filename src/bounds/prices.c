#include "bounds/prices.h"

#include <math.h>

enum { MOST_PRECISION = 12, MOST_KINKS = PROBLEM_MAX_MACHINES + 6 };

time_grid time_grid_for(int64_t horizon, int most_cells) {
    int shift = 0;
    while (horizon >> shift >= most_cells) {
        shift++;
    }
    return (time_grid){shift, (int)(horizon >> shift) + 1};
}

/* No rate exceeds the total weight, which is what delaying every job by one unit costs at most.
 * Then no cost, no machine's time and no machine's share of the jobs' prices exceeds that weight
 * times the reach of the tables, and a bound adds up a few of these for each machine. */
static int spare_bits(const problem *p) {
    int64_t earliest_due = 0;
    for (int job = 0; job < p->jobs; job++) {
        earliest_due = min64(earliest_due, p->due[job]);
    }
    double reach = 6 * (double)(problem_horizon(p) + 1) - (double)earliest_due;
    double worst = (2.0 * p->machines + 6) * (double)(problem_total_weight(p) + 1) * reach;
    return ilogb((double)PROBLEM_MAX_VALUE / worst);
}

bool prices_fit(const problem *p) {
    return spare_bits(p) >= 0;
}

bool price_table_init(price_table *table, const problem *p, int most_cells, bool root_only,
                      arena *memory) {
    int row = most_cells + 1;
    *table = (price_table){.problem = p, .precision = (int)min64(spare_bits(p), MOST_PRECISION)};
    table->highest_rate = price_from_cost(table, problem_total_weight(p));
    table->machines = ARENA_ARRAY(memory, price_cell, (p->machines + 2) * row);
    table->peak_rate = ARENA_ARRAY(memory, int64_t, row);
    if (!root_only) {
        table->starts = ARENA_ARRAY(memory, start_price, p->jobs * row);
        table->ends_by = ARENA_ARRAY(memory, int64_t, vector_padded(p->jobs) * row);
    }
    return !memory->failed;
}

static void set_row(price_table *table, int machine, const float *rates) {
    price_cell *row = price_row(table, machine);
    int64_t ceiling = table->highest_rate;
    int64_t paid = 0;
    for (int cell = 0; cell < table->grid.cells; cell++) {
        double wanted = fmin(fmax(ldexp(rates[cell], table->precision), 0), (double)ceiling);
        row[cell] = (price_cell){paid, min64(llround(wanted), ceiling)};
        paid += row[cell].rate << table->grid.shift;
        if (machine < table->problem->machines) {
            ceiling = row[cell].rate;
        }
    }
    row[table->grid.cells] = (price_cell){paid, 0};
}

static void set_machines(price_table *table, const float *rates) {
    const problem *p = table->problem;
    int cells = table->grid.cells;
    for (int k = 0; k <= p->machines; k++) {
        set_row(table, k, &rates[(ptrdiff_t)k * cells]);
    }
    int64_t totals[PROBLEM_MAX_MACHINES] = {0};
    for (int job = 0; job < p->jobs; job++) {
        loads_add(p, job, totals, totals);
    }
    const price_cell *assembly = price_row(table, p->machines);
    table->component_time = price_of_loads(table, totals);
    table->assembly_time = assembly[cells].paid;
    price_cell *combined = price_row(table, p->machines + 1);
    for (int cell = 0; cell <= cells; cell++) {
        combined[cell].rate = 0;
        for (int k = 0; k < p->machines; k++) {
            combined[cell].rate += price_row(table, k)[cell].rate;
        }
    }
    table->peak_rate[cells] = 0;
    for (int cell = cells - 1; cell >= 0; cell--) {
        table->peak_rate[cell] = max64(table->peak_rate[cell + 1], assembly[cell].rate);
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
    add_kink(table, all, p->machines + 1, 0, 1);
    add_kink(table, all, p->machines, -1, 0);
}

/* The price of a job as a function of its start: the value at `time` and the slope just after. */
typedef struct {
    int64_t time;
    int64_t price;
    int64_t slope;
} sweep;

static void sweep_add(const price_table *table, sweep *at, int machine, int64_t lead, int sign) {
    at->price += sign * price_until(table, machine, at->time - lead);
    at->slope += sign * price_row(table, machine)[price_cell_of(table, at->time - lead)].rate;
}

static sweep sweep_from(const price_table *table, int job, int64_t start) {
    const problem *p = table->problem;
    sweep at = {start, 0, 0};
    for (int k = 0; k < p->machines; k++) {
        sweep_add(table, &at, k, 0, 1);
        sweep_add(table, &at, k, job_components(p, job)[k], -1);
    }
    sweep_add(table, &at, p->machines, -p->assembly[job], 1);
    sweep_add(table, &at, p->machines, p->setup[job], -1);
    return at;
}

static int64_t rate_change(const price_table *table, const price_cell *row, int64_t cell) {
    return cell > table->grid.cells ? 0 : row[cell].rate - row[cell - 1].rate;
}

static int64_t sweep_total(const price_table *table, int job, const sweep *at) {
    const problem *p = table->problem;
    return at->price + price_from_cost(table, job_cost(p, job, at->time + p->assembly[job]));
}

/* The function is linear between kinks, so its least value in the cell is at one of them. */
static int64_t sweep_cell(const price_table *table, int job, const kinks *all, int64_t cell,
                          sweep *at) {
    int64_t first = at->time;
    int64_t cell_start = cell << table->grid.shift;
    int64_t least = first >= cell_start ? sweep_total(table, job, at) : INT64_MAX;
    for (const kink *next = all->items; next < all->items + all->count; next++) {
        int64_t time = cell_start + next->offset;
        if (time > first) {
            at->price += at->slope * (time - at->time);
            at->time = time;
            least = min64(least, sweep_total(table, job, at));
            if (next->sign != 0) {
                at->slope += next->sign * rate_change(table, next->row, cell - next->cells_behind);
            }
        }
    }
    return least;
}

static void finish_job_tables(price_table *table, int job, int first_cell) {
    const problem *p = table->problem;
    int cells = table->grid.cells;
    start_price *starts = &table->starts[job];
    int64_t least = INT64_MAX;
    for (ptrdiff_t cell = cells; cell >= 0; cell--) {
        start_price *entry = &starts[cell * p->jobs];
        entry->here = cell < first_cell ? entry[p->jobs].here : entry->here;
        entry->from_here = least = min64(least, entry->here);
    }
    least = starts->here;
    ptrdiff_t seen = 0;
    for (int cell = 0; cell < cells; cell++) {
        int64_t latest_start = ((int64_t)(cell + 1) << table->grid.shift) - 1 - p->assembly[job];
        for (; seen << table->grid.shift <= latest_start; seen++) {
            least = min64(least, starts[seen * p->jobs].here);
        }
        prices_ending_by(table, cell)[job] = least;
    }
    prices_ending_by(table, cells)[job] = starts->from_here;
}

/* Returns the job's least cost plus price. Once all its operations are past the grid it pays
 * nothing, and starting later still can only cost more. */
static int64_t price_job(price_table *table, int job) {
    const problem *p = table->problem;
    int64_t release = max64(longest_component(p, job), p->setup[job]);
    int64_t first_cell = release >> table->grid.shift;
    kinks all;
    find_kinks(table, job, &all);
    sweep at = sweep_from(table, job, release);
    int64_t least = INT64_MAX;
    int64_t least_past_grid = INT64_MAX;
    for (int64_t cell = first_cell; cell <= first_cell + table->grid.cells; cell++) {
        int64_t here = sweep_cell(table, job, &all, cell, &at);
        least = min64(least, here);
        if (cell >= table->grid.cells) {
            here = least_past_grid = min64(least_past_grid, here);
        }
        if (table->starts != NULL) {
            table->starts[min64(cell, table->grid.cells) * p->jobs + job].here = here;
        }
    }
    if (table->starts != NULL) {
        finish_job_tables(table, job, price_cell_of(table, release));
    }
    return least;
}

bool price_table_set(price_table *table, time_grid grid, const float *rates, monitor *watch) {
    table->grid = grid;
    set_machines(table, rates);
    int64_t total = -table->component_time - table->assembly_time;
    for (int job = 0; job < table->problem->jobs; job++) {
        if (monitor_should_stop(watch)) {
            return false;
        }
        total += price_job(table, job);
    }
    table->root_bound = price_to_bound(table, total);
    return true;
}
