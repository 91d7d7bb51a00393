/* How prefixes and suffixes are stored in the memo and compared there. */
#ifndef KITBOUND_BNB_ASSEMBLY_LABELS_H
#define KITBOUND_BNB_ASSEMBLY_LABELS_H

#include "bnb/core/memo.h"
#include "model/assembly/prefix.h"
#include "model/assembly/suffix.h"

enum { SUFFIX_LABEL_HINGES = 7, EVEN_CHECKPOINTS = 8, MOST_CHECKPOINTS = 24 };

/* A suffix's curve, or a higher one if it has too many hinges. Unused hinges have no slope. */
typedef struct {
    int64_t base;
    hinge hinges[SUFFIX_LABEL_HINGES];
} suffix_label;

/* Which of a suffix's handovers the stored suffixes have beaten so far. It is not needed if at each
 * handover one of them does, though no single one need do so at all. */
typedef struct {
    const suffix *node;
    int count; /* 0 until there is something to compare with */
    int64_t handovers[MOST_CHECKPOINTS];
    int64_t costs[MOST_CHECKPOINTS]; /* the node's cost is no lower than the lines between these */
    uint32_t unbeaten; /* bit i: the handovers from checkpoint i - 1 to checkpoint i */
} suffix_contest;

memo_query prefix_query(prefix *node);

/* Starts the contest, which must outlive the query. */
memo_query suffix_query(const suffix *node, suffix_contest *contest);

/* After memo_has_better has said no: drops the first and last handovers where they are beaten. */
void suffix_keep_unbeaten(suffix *node, const suffix_contest *contest);

#endif
