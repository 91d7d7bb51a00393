#include "bnb/shop/single_machine.h"

size_t single_machine_tables_bytes_per_cell(const shop *s) {
    return (2 * (size_t)s->count + 4) * sizeof(int64_t);
}

bool single_machine_tables_init(single_machine_tables *tables, const shop *s, int most_cells,
                                arena *memory) {
    *tables = (single_machine_tables){.jobs = ARENA_ARRAY(memory, single_machine_job, s->count),
                                      .ranks = ARENA_ARRAY(memory, v_shape_ranks, s->count),
                                      .horizon = shop_horizon(s),
                                      .rates = ARENA_ARRAY(memory, int64_t, most_cells),
                                      .paid_at_first = ARENA_ARRAY(memory, int64_t, most_cells),
                                      .paid_at_last = ARENA_ARRAY(memory, int64_t, most_cells),
                                      .zeros = ARENA_ARRAY(memory, int64_t, most_cells)};
    int64_t *rows = ARENA_ARRAY(memory, int64_t, 2 * s->count * most_cells);
    if (memory->failed) {
        return false;
    }
    v_shape_rank(s, tables->ranks);
    for (int op = 0; op < s->count; op++) {
        const operation *each = &s->operations[op];
        if (each->duration == 0) {
            tables->fixed_cost += cost_of_slack(each, min64(each->due, 0));
        } else {
            tables->jobs[tables->count++] =
                (single_machine_job){op, *each, .until = rows, .from = rows + most_cells};
            tables->reach = max64(tables->reach, 2 * each->duration);
            rows += 2 * (ptrdiff_t)most_cells;
        }
    }
    return true;
}

/* In a cell in which the job cannot end, any charge is valid. */
static void set_job(const single_machine_tables *tables, single_machine_job *job,
                    const shop_prices *prices, window starts) {
    int64_t duration = job->values.duration;
    int64_t most = MAX_VALUE / tables->count;
    int cells = tables->grid.cells;
    job->ends = (window){starts.earliest + duration, starts.latest + duration};
    job->least = INT64_MAX;
    for (int cell = 0; cell < cells; cell++) {
        window part = {max64(grid_time(tables->grid, cell) - duration, starts.earliest),
                       min64(grid_time(tables->grid, cell + 1) - 1 - duration, starts.latest)};
        job->from[cell] =
            part.earliest <= part.latest ? shop_least_charge(prices, job->op, part) : INT64_MAX;
        job->least = min64(job->least, job->from[cell]);
    }
    job->until_settles_at = 0;
    for (int cell = 0; cell < cells; cell++) {
        job->from[cell] = min64(job->from[cell] - job->least, most);
        job->until[cell] = min64(job->from[cell], cell > 0 ? job->until[cell - 1] : most);
        job->until_settles_at += job->until[cell] > 0;
    }
    for (int cell = cells - 2; cell >= 0; cell--) {
        job->from[cell] = min64(job->from[cell], job->from[cell + 1]);
    }
}

void single_machine_tables_set(single_machine_tables *tables, const shop_prices *prices,
                               const window *windows) {
    tables->grid = prices->grid;
    tables->precision = prices->precision;
    for (int cell = 0; cell < prices->grid.cells; cell++) {
        price_cell price = prices->cells[tables->jobs->values.machine * prices->grid.cells + cell];
        tables->rates[cell] = price.rate;
        tables->paid_at_first[cell] = price.paid;
        tables->paid_at_last[cell] = price.paid + price.rate * (grid_time(prices->grid, 1) - 1);
    }
    for (single_machine_job *job = tables->jobs; job < tables->jobs + tables->count; job++) {
        set_job(tables, job, prices, windows[job->op]);
    }
}
