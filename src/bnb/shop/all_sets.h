/* The last resort for a job shop of one machine: a sweep from the back over all sets that hold the
 * parent of each of their operations. It needs no prices, which are weak on such shops.
 *
 * A label is a straight piece of a cost over the handover, as on a single machine. An open part of
 * a placed operation counts as if it had waited since time 0, and is paid back when it is placed.
 * So the cost never falls with a later handover. */
#ifndef KITBOUND_BNB_SHOP_ALL_SETS_H
#define KITBOUND_BNB_SHOP_ALL_SETS_H

#include "bnb/windows/tree.h"

/* Makes this sweep the last resort of the tree over windows, if the shop has one machine and
 * any parts. */
void shop_all_sets_join(const window_tables *tables, search_space *space);

#endif
