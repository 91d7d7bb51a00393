/* The tail bound: what the end of every schedule must pay above the price bound.
 *
 * Fix a time. A schedule's tail starts with the first assembly that ends after it, and the jobs
 * before are its head. A job without an assembly may be in either part, whenever it ends. Give each
 * job any prize, and value a tail at its cost, plus the prizes of the head's jobs, less the price
 * of the machine time before the tail. A search from the back finds the minimum of all such values.
 *
 * The head's jobs cost at least their charges less the price of that same time. Adding the two,
 *
 *     cost >= minimum - all prizes + the head's charges + the tail's prizes.
 *
 * That is a price bound in which a job pays its prize for any end after the fixed time. It holds
 * for every prefix that has not passed that time, and takes a lane like any other set of prices. */
#ifndef KITBOUND_BOUNDS_ASSEMBLY_TAIL_H
#define KITBOUND_BOUNDS_ASSEMBLY_TAIL_H

#include "bounds/assembly/price_lanes.h"

enum { TAIL_BOUND_NEEDS = SUFFIXES_NEED };

typedef struct {
    int64_t after; /* the fixed time, which is the last of its cell */
    int64_t bound; /* the bound that the tail gives the whole problem */
} tail;

/* The prices that tails are found for. */
typedef struct {
    const price_table *table;
    const int64_t *rows; /* the table's by_start for each job */
    int64_t cutoff;      /* no schedule that costs as much matters */
    int64_t *scratch;    /* a row for each lane */
} tail_prices;

int64_t tail_prize(const tail_prices *prices, int64_t after, int job);
/* The minimum of the tails' values is above this, in the table's unit. */
wide_int tail_minimum(const tail_prices *prices, tail found);

/* Lanes for the search from the back that finds a tail's bound. */
void tail_lay_out_search(const tail_prices *prices, int64_t after, price_lanes *lanes);

/* Lanes for the search from the front: the plain prices, and then one for each tail. */
void tail_lay_out_bounds(const tail_prices *prices, const tail *tails, int count,
                         price_lanes *lanes);

#endif
