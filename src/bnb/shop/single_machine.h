/* The sweep for a single machine, which builds the order from its end.
 *
 * The handover is the time by which the open jobs end. A label is a straight piece of the least
 * that the placed jobs cost, idle time included, if they have the machine from then on. */
#ifndef KITBOUND_BNB_SHOP_SINGLE_MACHINE_H
#define KITBOUND_BNB_SHOP_SINGLE_MACHINE_H

#include "bnb/driver/layer_writer.h"
#include "bounds/shop/prices.h"
#include "dominance/shop/v_shape.h"

/* A job that takes time. Its rows go by the cell in which it ends, and hold what its charge is
 * above the least. */
typedef struct {
    int op;
    operation values;
    window ends;
    int64_t least;
    int64_t *until; /* if the job ends in the cell or earlier */
    int64_t *from;  /* if the job ends in the cell or later */
    int until_settles_at;
} single_machine_job;

/* The prices of the machine, laid out for the sweep. */
typedef struct {
    int count;
    single_machine_job *jobs;
    v_shape_ranks *ranks; /* by job */
    int64_t fixed_cost;   /* the cost of the jobs that take no time */
    int64_t horizon;
    time_grid grid;
    int precision;
    int64_t reach; /* how far a child's handovers usually lie before its parent's */
    /* By cell: the rate, the price of the machine until its first and its last moment, and 0. */
    int64_t *rates;
    int64_t *paid_at_first;
    int64_t *paid_at_last;
    int64_t *zeros;
} single_machine_tables;

size_t single_machine_tables_bytes_per_cell(const shop *s);
bool single_machine_tables_init(single_machine_tables *tables, const shop *s, int most_cells,
                                arena *memory);
void single_machine_tables_set(single_machine_tables *tables, const shop_prices *prices,
                               const window *windows);

static inline int64_t single_machine_price_until(const single_machine_tables *tables,
                                                 int64_t time) {
    int64_t cell = time >> tables->grid.shift;
    return tables->paid_at_first[cell] +
           tables->rates[cell] * (time - grid_time(tables->grid, cell));
}

typedef struct {
    const single_machine_tables *tables;
    layer_writer *writer; /* gets every state that is kept; may be NULL */
} single_machine_terms;

/* This sweep uses the walkers of the window tree. */
extern const layering single_machine_sweep;

#endif
