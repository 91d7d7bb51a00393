/* The nodes of a plant from the front. These implement the functions of steps.h for that end. */
#ifndef KITBOUND_BOUNDS_PLANT_PREFIXES_H
#define KITBOUND_BOUNDS_PLANT_PREFIXES_H

#include "bounds/plant/node.h"

int64_t prefix_bound(plant_node *node, int64_t *label);
int64_t prefix_children(plant_node *node, const int64_t *label, child_visitor *visit,
                        void *context);

#endif
