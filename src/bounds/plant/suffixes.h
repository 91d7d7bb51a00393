/* The nodes of a plant from the back. These implement the functions of steps.h for that end, under
 * COST_TARDINESS and with prices. */
#ifndef KITBOUND_BOUNDS_PLANT_SUFFIXES_H
#define KITBOUND_BOUNDS_PLANT_SUFFIXES_H

#include "bounds/plant/node.h"

void suffix_root(const plant_node *node, int64_t *label);
int64_t suffix_bound(plant_node *node, int64_t *label);
int64_t suffix_children(plant_node *node, const int64_t *label, child_visitor *visit,
                        void *context);

#endif
