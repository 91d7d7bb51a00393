#include "bounds/plant/prices.h"

#include "base/vector.h"

#include <string.h>

enum { MOST_PRECISION = 12, MOST_CELLS = 1 << 14, MOST_TABLE_ENTRIES = 1 << 23 };

static const timetable never_pauses = {0};

static int precision_for(const problem *p) {
    wide_int most = 1;
    for (int job = 0; job < p->jobs; job++) {
        most += job_cost(p, job, p->plant->horizon);
    }
    int precision = MOST_PRECISION;
    while (precision > 0 && most << precision > plant_most_worth(p)) {
        precision--;
    }
    return precision;
}

int64_t plant_most_worth(const problem *p) {
    return MAX_VALUE / 8 /
           (p->plant->operation_count + p->plant->station_count + 2 * priced_links(p->plant));
}

int plant_most_cells(const problem *p) {
    int cells = MOST_TABLE_ENTRIES / (p->plant->operation_count + price_rows(p->plant));
    return p->cost == COST_GREATEST || p->plant->is_just_in_time
               ? 0
               : (int)max64(min64(cells, MOST_CELLS), FEWEST_PLANT_CELLS);
}

size_t plant_prices_bytes_per_cell(const problem *p, const batch_states *batches) {
    size_t words = 2 * (size_t)(price_rows(p->plant) + p->plant->most_operations + p->jobs + 1) +
                   (size_t)p->plant->most_operations;
    return sizeof(int64_t) *
           (words + (batches->count > 0 ? (size_t)(batches->count + p->jobs) : 0));
}

bool plant_prices_init(plant_prices *prices, const problem *p, int most_cells, arena *memory) {
    const plant *site = p->plant;
    size_t row = (size_t)most_cells + 1;
    *prices = (plant_prices){
        .problem = p,
        .precision = precision_for(p),
        .cells = ARENA_ARRAY(memory, price_cell, row * (size_t)price_rows(site)),
        .parts = ARENA_ARRAY(memory, int64_t, row * (size_t)site->most_operations),
        .deliveries = ARENA_ARRAY(memory, int64_t, row * (size_t)site->most_operations),
        .payments = ARENA_ARRAY(memory, int64_t, row)};
    if (batch_states_init(&prices->batches, site, memory)) {
        size_t states = (size_t)prices->batches.count;
        prices->from = ARENA_ARRAY(memory, int64_t, row * (size_t)p->jobs);
        prices->until = ARENA_ARRAY(memory, int64_t, row * (size_t)p->jobs);
        prices->worth = ARENA_ARRAY(memory, int64_t, row * states);
        prices->worth_before =
            ARENA_ARRAY(memory, int64_t, states > 0 ? row * (size_t)(p->jobs + 1) : 0);
    }
    return !memory->failed;
}

bool plant_prices_add_up(plant_prices *prices) {
    int64_t most = plant_most_worth(prices->problem);
    for (int group = 0; group < price_rows(prices->problem->plant); group++) {
        price_cell *row = &prices->cells[row_at(prices, group)];
        row[prices->grid.cells] = (price_cell){0, 0};
        for (int cell = prices->grid.cells - 1; cell >= 0; cell--) {
            if (row[cell].rate > (most - row[cell + 1].paid) >> prices->grid.shift) {
                return false;
            }
            row[cell].paid = row[cell + 1].paid + (row[cell].rate << prices->grid.shift);
        }
    }
    return true;
}

/* Lowers the payments, by start cell, to those from one state. `before` gets its worth likewise. */
static inline void pay_from_state(const plant_prices *prices, int o, int state, int64_t *payments,
                                  int64_t *before) {
    const batch_states *batches = &prices->batches;
    const plant_operation *op = &prices->problem->plant->operations[o];
    int next = batch_after(batches, state, op->family, o);
    if (next == NO_STATE) {
        return;
    }
    int cells = prices->grid.cells;
    int setup = cell_of(prices, setup_after(batches->machine, batches->families[state], op));
    int length = cell_of(prices, op->duration);
    const int64_t *had = &prices->worth[row_at(prices, state)];
    const int64_t *left = &prices->worth[row_at(prices, next)];
    for (int cell = setup; cell < cells; cell++) {
        before[cell] = min64(before[cell], had[cell - setup]);
        payments[cell] =
            min64(payments[cell], had[cell - setup] - left[min64(cell + length, cells)]);
    }
}

static inline void pay_by_states(const plant_prices *prices, int o, int64_t *payments) {
    int64_t *before =
        &prices->worth_before[row_at(prices, prices->problem->plant->operations[o].job)];
    for (int cell = 0; cell <= prices->grid.cells; cell++) {
        payments[cell] = before[cell] = cell < prices->grid.cells ? NO_CHARGE : 0;
    }
    for (int state = 0; state < prices->batches.count; state++) {
        pay_from_state(prices, o, state, payments, before);
    }
}

/* As a start moves through a cell, its payment falls no faster than by the highest rate under the
 * setup's start less the lowest under the end. */
static inline void pay_by_rates(const plant_prices *prices, int o, int group, int64_t earliest,
                                int64_t *payments) {
    const plant_operation *op = &prices->problem->plant->operations[o];
    const price_cell *row = &prices->cells[row_at(prices, group)];
    for (int cell = grid_cell(prices->grid, earliest); cell < prices->grid.cells; cell++) {
        int64_t first = max64(grid_time(prices->grid, cell), earliest);
        int64_t begin = max64(first - op->least_setup, 0);
        int64_t end = first + op->duration;
        payments[cell] = worth_at(prices, group, begin) - worth_at(prices, group, end);
        int64_t way = grid_time(prices->grid, cell + 1) - 1 - first;
        if (way > 0) {
            int64_t fall =
                max64(row[cell_of(prices, begin)].rate, row[cell_of(prices, begin + way)].rate) -
                min64(row[cell_of(prices, end)].rate, row[cell_of(prices, end + way)].rate);
            payments[cell] -= way * max64(fall, 0);
        }
    }
    payments[prices->grid.cells] = 0;
}

void plant_prices_add_links(const plant_prices *prices, int o, const timetable *hours,
                            int64_t *payments) {
    const plant *site = prices->problem->plant;
    const plant_operation *op = &site->operations[o];
    const plant_job *job = &site->jobs[op->job];
    int64_t earliest = uptime_until(hours, op->head);
    int first = grid_cell(prices->grid, earliest);
    for (int i = 0; o == job->assembly && i < job->need_counts[FROM_FRONT] &&
                    job->links[FROM_FRONT][i] < MOST_PRICED_LINKS;
         i++) {
        for (int cell = first; cell < prices->grid.cells; cell++) {
            int64_t latest = last_time_of_uptime(hours, grid_time(prices->grid, cell + 1) - 1);
            payments[cell] = add_charges(payments[cell],
                                         link_worth_at(prices, job->links[FROM_FRONT][i], latest));
        }
    }
    for (int i = 0; op->parent == NO_PARENT && i < job->need_counts[FROM_BACK] &&
                    job->links[FROM_BACK][i] < MOST_PRICED_LINKS;
         i++) {
        int link = job->links[FROM_BACK][i];
        for (int cell = first; cell <= prices->grid.cells; cell++) {
            int64_t finish = starts_in(prices, op, hours, earliest, cell).delivery;
            payments[cell] = add_charges(payments[cell], link_worth_at(prices, link, 0) -
                                                             link_worth_at(prices, link, finish));
        }
    }
}

/* Lowers the deliveries by the operation's starts on one station, or with -1 at a meeting point.
 * Unless NULL, `from` is lowered likewise, but at the latest delivery of each cell's starts. */
static inline void try_station(plant_prices *prices, int o, int station, int64_t *from) {
    const plant *site = prices->problem->plant;
    const plant_operation *op = &site->operations[o];
    const timetable *hours = station >= 0 ? &site->stations[station].hours : &never_pauses;
    int cells = prices->grid.cells;
    int64_t earliest = uptime_until(hours, op->head);
    int64_t *payments = prices->payments;
    if (station < 0) {
        memset(payments, 0, row_at(prices, 1) * sizeof *payments);
    } else if (prices_see_batches(prices, &site->machines[op->machine])) {
        pay_by_states(prices, o, payments);
    } else {
        pay_by_rates(prices, o, site->stations[station].group, earliest, payments);
    }
    plant_prices_add_links(prices, o, hours, payments);
    size_t row = row_at(prices, o - site->jobs[op->job].first);
    for (int cell = grid_cell(prices->grid, earliest); cell <= cells; cell++) {
        cell_starts starts = starts_in(prices, op, hours, earliest, cell);
        int64_t charge =
            add_charges(prices->parts[row + (size_t)starts.parts_cell], payments[cell]);
        if (op->parent == NO_PARENT) {
            charge = add_charges(charge, charge_for_finish(prices, op->job, starts.delivery));
        }
        int at = grid_cell(prices->grid, starts.delivery);
        prices->deliveries[row + (size_t)at] = min64(prices->deliveries[row + (size_t)at], charge);
        if (from != NULL) {
            int64_t end = max64(grid_time(prices->grid, cell + 1) - 1, earliest) + op->duration;
            at = cell_of(prices, last_time_of_uptime(hours, end) + op->wait);
            from[at] = min64(from[at], charge);
        }
    }
}

static inline void price_operation(plant_prices *prices, int o, int64_t *from) {
    const plant *site = prices->problem->plant;
    const plant_operation *op = &site->operations[o];
    int first = site->jobs[op->job].first;
    int64_t *delivered = &prices->deliveries[row_at(prices, o - first)];
    for (int cell = 0; cell <= prices->grid.cells; cell++) {
        delivered[cell] = NO_CHARGE;
    }
    if (op->machine == NO_MACHINE) {
        try_station(prices, o, -1, from);
    }
    for (int s = 0; op->machine != NO_MACHINE && s < site->machines[op->machine].count; s++) {
        if (site->machines[op->machine].stations[s].leads_group) {
            try_station(prices, o, site->machines[op->machine].first_station + s, from);
        }
    }
    for (int cell = 1; cell <= prices->grid.cells; cell++) {
        delivered[cell] = min64(delivered[cell], delivered[cell - 1]);
    }
    for (int cell = 0; op->parent != NO_PARENT && cell <= prices->grid.cells; cell++) {
        int64_t *parts = &prices->parts[row_at(prices, op->parent - first) + (size_t)cell];
        *parts = add_charges(*parts, delivered[cell]);
    }
}

VECTOR_KERNEL static int64_t price_job(plant_prices *prices, int job, int64_t *from) {
    const plant_job *own = &prices->problem->plant->jobs[job];
    memset(prices->parts, 0, row_at(prices, own->end - own->first) * sizeof *prices->parts);
    for (int o = own->first; o < own->end; o++) {
        price_operation(prices, o, o == own->end - 1 ? from : NULL);
    }
    return prices->deliveries[row_at(prices, own->end - own->first) - 1];
}

int64_t plant_prices_job(plant_prices *prices, int job) {
    return price_job(prices, job, NULL);
}

useful_time useful_time_of(const plant *site, const plant_station *station) {
    const plant_machine *machine = &site->machines[station->machine];
    int64_t first = site->horizon;
    int64_t load = station->busy_uptime;
    for (int i = 0; i < machine->operation_count; i++) {
        const plant_operation *op = &site->operations[machine->operations[i]];
        first = min64(first, uptime_until(&station->hours, op->head) - op->longest_setup);
        load += op->least_setup + op->duration;
    }
    first = max64(first, station->busy_uptime);
    return (useful_time){first, machine->is_loaded ? max64(load, first) : MAX_VALUE};
}

static int64_t worth_at_start(const plant_prices *prices) {
    const plant *site = prices->problem->plant;
    int64_t worth = 0;
    for (int link = 0; link < priced_links(site); link++) {
        worth += link_worth_at(prices, link, 0);
    }
    for (int s = 0; s < site->station_count - 1; s++) {
        const plant_station *each = &site->stations[s];
        useful_time useful = useful_time_of(site, each);
        worth += prices_see_batches(prices, &site->machines[each->machine])
                     ? prices->worth[cell_of(prices, useful.from)]
                     : worth_at(prices, each->group, useful.from) -
                           worth_at(prices, each->group, useful.until);
    }
    return worth;
}

void plant_prices_tabulate(plant_prices *prices) {
    const problem *p = prices->problem;
    int cells = prices->grid.cells;
    int64_t total = -worth_at_start(prices);
    for (int job = 0; job < p->jobs; job++) {
        int64_t *from = &prices->from[row_at(prices, job)];
        for (int cell = 0; cell <= cells; cell++) {
            from[cell] = NO_CHARGE;
        }
        total = add_charges(total, price_job(prices, job, from));
        memcpy(&prices->until[row_at(prices, job)],
               &prices->deliveries[row_at(prices,
                                          p->plant->jobs[job].end - 1 - p->plant->jobs[job].first)],
               row_at(prices, 1) * sizeof *from);
        for (int cell = cells - 1; cell >= 0; cell--) {
            from[cell] = min64(from[cell], from[cell + 1]);
        }
    }
    for (int cell = 0; prices->has_batches && cell <= cells; cell++) {
        int64_t *least = &prices->worth_before[row_at(prices, p->jobs) + (size_t)cell];
        *least = NO_CHARGE;
        for (int state = 0; state < prices->batches.count; state++) {
            *least = min64(*least, prices->worth[row_at(prices, state) + (size_t)cell]);
        }
    }
    prices->bound = min64(price_to_bound(total, prices->precision), min64(p->ceiling, MAX_VALUE));
}

size_t plant_prices_count(const plant_prices *prices) {
    if (prices->grid.cells == 0) {
        return 0;
    }
    int states = prices->has_batches ? prices->batches.count : 0;
    return (size_t)(price_rows(prices->problem->plant) + states) * (size_t)prices->grid.cells;
}

int64_t *plant_prices_number(plant_prices *prices, size_t at) {
    int row = (int)(at / (size_t)prices->grid.cells);
    size_t cell = at % (size_t)prices->grid.cells;
    int rate_rows = price_rows(prices->problem->plant);
    return row < rate_rows ? &prices->cells[row_at(prices, row) + cell].rate
                           : &prices->worth[row_at(prices, row - rate_rows) + cell];
}

bool plant_prices_accept(plant_prices *prices) {
    const problem *p = prices->problem;
    int cells = prices->grid.cells;
    bool holds = grid_time(prices->grid, cells) <= 2 * (p->plant->horizon + FEWEST_PLANT_CELLS) &&
                 (!prices->has_batches || prices->batches.machine != NULL) &&
                 plant_prices_add_up(prices);
    for (int state = 0; holds && prices->has_batches && state < prices->batches.count; state++) {
        int64_t *worth = &prices->worth[row_at(prices, state)];
        worth[cells] = 0;
        holds = worth[0] <= plant_most_worth(p) / 2;
        for (int cell = 0; cell < cells; cell++) {
            holds &= worth[cell] >= worth[cell + 1];
        }
    }
    if (holds) {
        plant_prices_tabulate(prices);
    }
    return holds;
}
