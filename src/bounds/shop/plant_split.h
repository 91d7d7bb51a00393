/* How a node of the search for a plant is divided by the orders on its stations.
 *
 * Two operations that clash on a machine of one station are put in order. That cannot choose among
 * stations, nor settle a changeover, which depends on the very last operation. For those, a
 * station's operations are ranked one by one from its first. Once all are, nothing can clash. */
#ifndef KITBOUND_BOUNDS_SHOP_PLANT_SPLIT_H
#define KITBOUND_BOUNDS_SHOP_PLANT_SPLIT_H

#include "bounds/shop/ranking.h"
#include "bounds/shop/split.h"
#include "model/plant/plan.h"

/* `relaxed` holds the starts of the node's relaxed timing. If the plant can work those, there is no
 * split, and `plan` gets them. `candidates` has room for each operation, and one more. */
shop_split split_a_plant(const shop_frame *frame, const shop_node *node, const ranking *ranks,
                         const int64_t *relaxed, plant_plan *plan, int *candidates);

#endif
