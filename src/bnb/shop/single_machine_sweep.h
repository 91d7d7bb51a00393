/* The sweep for a single machine, which builds the order from its end.
 *
 * The handover is the time by which the open jobs end. A label is a straight piece of the least
 * that the placed jobs cost, idle time included, if they have the machine from then on. */
#ifndef KITBOUND_BNB_SHOP_SINGLE_MACHINE_SWEEP_H
#define KITBOUND_BNB_SHOP_SINGLE_MACHINE_SWEEP_H

#include "bnb/driver/layer_writer.h"
#include "bnb/shop/single_machine_tables.h"

typedef struct {
    const single_machine_tables *tables;
    layer_writer *writer; /* gets every state that is kept; may be NULL */
} single_machine_terms;

/* This sweep uses the walkers of the window tree. */
extern const layering single_machine_sweep;

#endif
