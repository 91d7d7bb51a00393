/* The price bound of a plant, in whole numbers.
 *
 * Give each station a *worth* that never rises with its uptime, and is 0 at the end of the grid. An
 * operation pays the worth that the station loses from before its setup until its end. What a
 * station's operations pay then adds up to no more than the worth that it had at first. So
 *
 *     cost >= sum over jobs of (least cost plus payments of one job alone) - all stations' worth.
 *
 * Usually worth falls at a price for each unit of uptime, and an operation pays for its least
 * setup. On one machine with changeovers, worth may depend on the batch state too. An operation
 * then pays the least that the station loses over any state before it, with the setup from that
 * state. The argument is the same, and so the bound sees the changeovers.
 *
 * A precedence has a worth too, which falls with time. The earlier job pays what it loses until
 * that job is finished, and the later job all that is left when its assembly starts. Between them
 * they pay no more than it had at first.
 *
 * One pass up a job's tree finds its least charge. It takes all starts within a cell together, with
 * the least price, the latest parts and the earliest end of any of them. That can only lower the
 * charge, and with cells of one unit it is exact. */
#ifndef KITBOUND_BOUNDS_PLANT_PRICES_H
#define KITBOUND_BOUNDS_PLANT_PRICES_H

#include "bounds/assembly/prices.h"
#include "bounds/plant/batches.h"
#include "model/plant/state.h"

/* The charge of what cannot be done. It is above any cost plus any worth, and two still add up. */
#define NO_CHARGE (3 * (MAX_VALUE / 2))

enum { FEWEST_PLANT_CELLS = 4, PLANT_MOST_SHIFT = 47, MOST_PRICED_LINKS = 256 };

/* Every row has an entry for each cell, and one more for all later time. */
typedef struct {
    const problem *problem;
    time_grid grid;
    int precision; /* worth and charges are in cost units times 2^precision */
    price_cell *
        cells; /* by group of stations, and then by link; `paid` is the worth at the cell's start */

    batch_states batches;
    bool has_batches; /* the worth of that machine is in the next two tables */
    int64_t *worth;   /* by state; constant within a cell */
    /* By job, and then for no job: the least worth before the setup of a start in the cell. */
    int64_t *worth_before;

    /* By job: the least charge if it is finished in the cell or later, or in the cell or sooner. */
    int64_t *from;
    int64_t *until;
    int64_t bound;

    /* After plant_prices_job, by its operations. */
    int64_t *parts;      /* the least charge of the operation's parts, if it starts in the cell */
    int64_t *deliveries; /* the least charge of it and its parts, if it is delivered by the cell */
    int64_t *payments;   /* one row of scratch space */
} plant_prices;

/* Only the first precedences have a worth. Those are the links. */
static inline int priced_links(const plant *site) {
    return (int)min64(site->precedence_count, MOST_PRICED_LINKS);
}

/* The last group is that of no machine, and the links take its place. */
static inline int link_row(const plant *site, int link) {
    return site->group_count - 1 + link;
}

static inline int price_rows(const plant *site) {
    return link_row(site, priced_links(site));
}

/* It is 0 for a cost that is no sum, or that counts earliness. Those have no such prices. */
int plant_most_cells(const problem *p);

bool plant_prices_init(plant_prices *prices, const problem *p, int most_cells, arena *memory);
size_t plant_prices_bytes_per_cell(const problem *p, const batch_states *batches);

/* The most worth that one station may have. Within it no sum overflows. */
int64_t plant_most_worth(const problem *p);

/* Call this once the grid and each cell's rate are set. It adds up the worth, and is false if a
 * station has too much. */
bool plant_prices_add_up(plant_prices *prices);

/* Works out the job's least charge, and returns it. */
int64_t plant_prices_job(plant_prices *prices, int job);

/* Adds what the operation pays for links to a row, by the cell of its start. */
void plant_prices_add_links(const plant_prices *prices, int o, const timetable *hours,
                            int64_t *payments);

/* Fills in the tables and the bound, once all worth is set. */
void plant_prices_tabulate(plant_prices *prices);

/* The numbers that, with the grid and `has_batches`, are all that prices consist of: each row's
 * rates, and then each batch state's worth. */
size_t plant_prices_count(const plant_prices *prices);
int64_t *plant_prices_number(plant_prices *prices, size_t at);

/* Takes prices from outside, whose numbers are from 0 to MAX_VALUE. It tabulates them, or returns
 * false if the bound would not hold. */
bool plant_prices_accept(plant_prices *prices);

/* The uptime in which a station can be of use to the jobs. */
typedef struct {
    int64_t from;
    int64_t until;
} useful_time;

useful_time useful_time_of(const plant *site, const plant_station *station);

/* The starts of an operation within one cell of its station's uptime. */
typedef struct {
    int64_t first;  /* in uptime; after the cell if it has none */
    int parts_cell; /* the cell in which its parts must be there at the latest */
    int64_t delivery;
} cell_starts;

static inline size_t row_at(const plant_prices *prices, int row) {
    return (size_t)row * (size_t)(prices->grid.cells + 1);
}

static inline int64_t prices_units_per_job(const plant_prices *prices) {
    return grid_time(prices->grid, prices->grid.cells) / prices->problem->jobs;
}

static inline int cell_of(const plant_prices *prices, int64_t time) {
    return grid_cell(prices->grid, max64(time, 0));
}

/* `earliest` is the operation's head in uptime. */
static inline cell_starts starts_in(const plant_prices *prices, const plant_operation *op,
                                    const timetable *hours, int64_t earliest, int cell) {
    int64_t first = max64(grid_time(prices->grid, cell), earliest);
    int64_t last = last_time_of_uptime(hours, grid_time(prices->grid, cell + 1) - 1);
    return (cell_starts){first, grid_cell(prices->grid, last),
                         max64(time_of_uptime(hours, first + op->duration), op->head) + op->wait};
}

/* The worth of a station that has no batch states. */
static inline int64_t worth_at(const plant_prices *prices, int group, int64_t uptime) {
    int cell = grid_cell(prices->grid, uptime);
    const price_cell *entry = &prices->cells[row_at(prices, group) + (size_t)cell];
    return entry->paid - entry->rate * (uptime - grid_time(prices->grid, cell));
}

/* It is 0 for a precedence that is no link. */
static inline int64_t link_worth_at(const plant_prices *prices, int link, int64_t time) {
    return link < MOST_PRICED_LINKS
               ? worth_at(prices, link_row(prices->problem->plant, link), max64(time, 0))
               : 0;
}

static inline bool prices_see_batches(const plant_prices *prices, const plant_machine *machine) {
    return prices->has_batches && machine == prices->batches.machine;
}

static inline int64_t charge_for_finish(const plant_prices *prices, int job, int64_t finish) {
    const problem *p = prices->problem;
    return finish > p->deadline[job]
               ? NO_CHARGE
               : plant_job_cost(p, job, min64(finish, p->plant->working_horizon))
                     << prices->precision;
}

static inline int64_t add_charges(int64_t one, int64_t other) {
    return max64(one, other) >= NO_CHARGE ? NO_CHARGE : one + other;
}

#endif
