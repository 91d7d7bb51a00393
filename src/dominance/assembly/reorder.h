/* Looks for a strictly better order of the jobs placed last: the newest one is moved past, or
 * swapped with, each of its nearest neighbours. label_better says why a prefix may then be pruned.
 * A suffix may be pruned because it is then part of no optimal schedule. */
#ifndef KITBOUND_DOMINANCE_ASSEMBLY_REORDER_H
#define KITBOUND_DOMINANCE_ASSEMBLY_REORDER_H

#include "model/assembly/prefix.h"
#include "model/assembly/suffix.h"

enum { REORDERING_NEEDS = PLAIN_PROBLEM };

/* `node` is at index `depth` of its path. */
bool prefix_can_be_reordered(const problem *p, const prefix *node, int depth);

/* `node` is at index `depth` of its path. The other order must cost less on all of these pieces,
 * which are the parts of the node's cost that still matter. */
bool suffix_can_be_reordered(const problem *p, const suffix *node, int depth, const piece *pieces,
                             size_t count);

#endif
