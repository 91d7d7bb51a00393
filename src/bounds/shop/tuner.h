/* Looks for good prices for a shop by subgradient steps, in floating point. Nothing here can make a
 * bound invalid: shop_prices rounds whatever it is given and works exactly from there. */
#ifndef KITBOUND_BOUNDS_SHOP_TUNER_H
#define KITBOUND_BOUNDS_SHOP_TUNER_H

#include "bounds/shop/frame.h"

/* Where the prices have lately put an operation, in steps after its first. */
typedef struct {
    float mean;
    float mean_square;
    int step;
} placing;

typedef struct {
    int first;
    int priced_end;
    int end;
} cell_span;

typedef struct {
    const shop_frame *frame;
    time_grid grid;
    /* These have a row of cells for each machine. */
    float *paid;
    float *usage;
    float *momentum;
    float *tried;
    cell_span *in_use; /* by machine */
    /* These have a row of steps for each operation. */
    float *charges;
    size_t entries;
    step_range *steps;
    placing *placings;
    int steps_made; /* in the last run */
    int64_t work;   /* entries visited so far */
} shop_tuner;

size_t shop_tuner_bytes_per_cell(const shop *s);
bool shop_tuner_init(shop_tuner *tuner, const shop_frame *frame, int most_cells, arena *memory);

/* Windows for the operations, and the prices that suit them. */
typedef struct {
    window *windows;
    time_grid grid;
    float *rates;      /* as shop_prices_set takes them */
    pair_list decided; /* the orders that branching has fixed */
} shop_node;

typedef struct {
    int steps;
    double first_step; /* as a share of the way to the cutoff */
    double last_step;
} tuning_effort;

/* Improves the node's rates. Ends early if the cutoff seems reached, or the monitor stops it. */
void shop_tuner_run(shop_tuner *tuner, shop_node *node, tuning_effort effort, int64_t cutoff,
                    monitor *watch);

/* After a run: the operation's mean start over the later steps, and its standard deviation. */
double shop_tuner_mean_start(const shop_tuner *tuner, int op);
double shop_tuner_spread(const shop_tuner *tuner, int op);

/* Spreads the rates in place over a grid that is no coarser. */
void refine_rates(float *rates, int machines, time_grid old, time_grid finer);

#endif
