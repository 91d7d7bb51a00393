/* The sweep for a single machine, which builds the order from its end.
 *
 * The handover is the time by which the open jobs end. A label is a straight piece of the least
 * that the placed jobs cost, idle time included, if they have the machine from then on. */
#ifndef KITBOUND_BNB_SHOP_LINE_SWEEP_H
#define KITBOUND_BNB_SHOP_LINE_SWEEP_H

#include "bnb/certificates/layer_writer.h"
#include "bnb/shop/line_tables.h"

typedef struct {
    const line_tables *tables;
    layer_writer *writer; /* NULL, or it gets every state that is kept */
} line_terms;

/* Its walkers are those of the window tree. */
extern const layering line_sweep;

#endif
