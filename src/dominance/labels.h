/* How prefixes and suffixes are stored in the memo and compared there. */
#ifndef KITBOUND_DOMINANCE_LABELS_H
#define KITBOUND_DOMINANCE_LABELS_H

#include "dominance/memo.h"
#include "model/prefix.h"
#include "model/suffix.h"

enum { SUFFIX_LABEL_HINGES = 3 };

/* A suffix's curve, or a higher one if it has too many hinges. Unused hinges have no slope. */
typedef struct {
    int64_t base;
    hinge hinges[SUFFIX_LABEL_HINGES];
} suffix_label;

memo_query prefix_query(const prefix *node);
memo_query suffix_query(const suffix *node);

#endif
