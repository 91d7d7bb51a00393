/* The least uptime between two operations of one station, whatever it does in between. With
 * changeovers that may be less than the setup from the one to the other. */
#ifndef KITBOUND_BOUNDS_SHOP_GAPS_H
#define KITBOUND_BOUNDS_SHOP_GAPS_H

#include "model/plant/plant.h"

typedef struct {
    const plant *site;
    int *places; /* by operation: its place among those of its machine */
    int64_t *
        *tables; /* by machine: [from * operations + to], or NULL. The last row is from no work */
} least_gaps;

bool least_gaps_init(least_gaps *gaps, const plant *site, arena *memory);

/* A negative `first` stands for the station's beginning. */
static inline int64_t least_gap(const least_gaps *gaps, int first, int second) {
    const plant_operation *op = &gaps->site->operations[second];
    const int64_t *table = gaps->tables[op->machine];
    int count = gaps->site->machines[op->machine].operation_count;
    return table != NULL
               ? table[(first >= 0 ? gaps->places[first] : count) * count + gaps->places[second]]
               : op->least_setup;
}

#endif
