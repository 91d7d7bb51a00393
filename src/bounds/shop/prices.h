/* The price bound of a shop, in whole numbers.
 *
 * Put any price of 0 or more on each unit of machine time. A product's charge is its cost plus the
 * price of the time that it uses. In a real schedule the operations use disjoint time, so
 *
 *     cost >= sum over products of (least charge, were it alone) - price of all time.
 *
 * One pass up a product's tree finds its least charge. It tries one start in each cell, so its work
 * follows the number of cells and not the unit of time. These starts are the steps of frame.h.
 *
 * To see why that is enough, round all starts of a real schedule to a step, up if they lie past one
 * random share of it and else down. That keeps every precedence, and on average each start stays
 * where it was. So do the waits and the cost at the due date, which are linear between two steps.
 * The price of an operation's time is not, so each step is let off the most by which it sags below
 * a straight line on either side. Some rounding then costs no more than the schedule.
 *
 * In a plant an operation pays for its least setup too, and each station's time counts. Pauses only
 * make an operation longer, so what it pays for still lies within the time that it holds its
 * station. A late job's cost jumps at a step, and rounding towards that step can only lower it. */
#ifndef KITBOUND_BOUNDS_SHOP_PRICES_H
#define KITBOUND_BOUNDS_SHOP_PRICES_H

#include "bounds/shop/frame.h"

typedef struct {
    const shop_frame *frame;
    time_grid grid;    /* reaches past the horizon */
    int precision;     /* prices are in cost units times 2^precision */
    price_cell *cells; /* [machine * grid.cells + cell] */
    int64_t all_time;
    bool counts_late_jobs;
    /* After shop_prices_bound: by operation and step, the least charge of it and its parts. */
    int64_t *charges;
    step_range *steps;
    int64_t total; /* the bound, before it is rounded */
    int64_t *scratch;
} shop_prices;

/* Whether prices can bound the shop's cost, which they can if it is a sum. */
static inline bool shop_has_prices(const shop *s) {
    return s->problem == NULL || s->problem->cost != COST_GREATEST;
}

size_t shop_prices_bytes_per_cell(const shop *s);
bool shop_prices_init(shop_prices *prices, const shop_frame *frame, int most_cells, arena *memory);

/* Call this once the grid and each cell's rate are set. It first lowers any rate that is too high
 * for the bound to hold. */
void shop_prices_add_up(shop_prices *prices);

/* Rounds what each whole cell is to cost, [machine * cells + cell], to valid prices. */
void shop_prices_set(shop_prices *prices, time_grid grid, const float *rates);

/* A bound on the schedules within the windows, which must have passed follow_precedences. */
int64_t shop_prices_bound(shop_prices *prices, const window *windows);

/* Cuts off each window's ends as far as a start there would raise the bound to the cutoff. Call it
 * at most once after each shop_prices_bound that was below the cutoff. */
void shop_prices_narrow(shop_prices *prices, window *windows, int64_t cutoff);

/* The price of the machine from 0 to a time. The first and last cells go on beyond the grid. */
static inline int64_t shop_price_until(const shop_prices *prices, int machine, int64_t time) {
    int64_t cell = min64(max64(time >> prices->grid.shift, 0), prices->grid.cells - 1);
    const price_cell *entry = &prices->cells[(ptrdiff_t)machine * prices->grid.cells + cell];
    return entry->paid + entry->rate * (time - grid_time(prices->grid, cell));
}

/* The least charge of the operation alone, over starts that lie less than a cell apart. */
int64_t shop_least_charge(const shop_prices *prices, int op, window starts);

#endif
