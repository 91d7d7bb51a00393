/* The price bound at a node of either search. Results are in the table's units. */
#ifndef KITBOUND_BOUNDS_PRICE_BOUND_H
#define KITBOUND_BOUNDS_PRICE_BOUND_H

#include "bounds/prices.h"
#include "model/prefix.h"
#include "model/suffix.h"

/* The open jobs start no earlier than they could next, and use only the time that is still free. */
int64_t prefix_price(const price_table *table, const prefix *node);

static inline const start_price *price_of_next(const price_table *table, const prefix *node,
                                               int job) {
    int64_t start = max64(node->label.free_at + table->problem->setup[job], node->ready_at[job]);
    return price_of_start(table, job, start);
}

/* What may be added to that if the job comes next: it starts now, not when it is cheapest. */
static inline int64_t prefix_surcharge(const price_table *table, const prefix *node, int job) {
    const start_price *next = price_of_next(table, node, job);
    return next->here - next->from_here;
}

/* By job, padded: all bits set for an open job, and none for the others. */
typedef struct {
    int64_t lanes[JOB_SET_CAPACITY];
} open_mask;

/* The open jobs end by the handover and use only the time before it; the bound is the least over
 * all handovers. Lowers the node's latest to the last one that could cost less than the cutoff. If
 * there is none, the result is worth the cutoff and no more. */
int64_t suffix_price(const price_table *table, suffix *node, const open_mask *open, int64_t cutoff);

/* What may be added to that if the job comes last of the open ones: it ends at the handover. */
static inline int64_t suffix_surcharge(const price_table *table, const suffix *node, int job) {
    int64_t start = max64(0, node->earliest - table->problem->assembly[job]);
    return price_of_start(table, job, start)->from_here -
           prices_ending_by(table, price_cell_of(table, node->earliest))[job];
}

#endif
