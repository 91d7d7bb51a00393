/* What a kb_comparison holds. */
#ifndef KITBOUND_MODEL_COMPARISON_H
#define KITBOUND_MODEL_COMPARISON_H

#include "kitbound/comparison.h"
#include "model/result.h"

typedef struct {
    kb_entry shown;
    int64_t cost;  /* in the units of the search */
    char name[32]; /* of a sequence; a method's is in its table */
} comparison_entry;

struct kb_comparison {
    kb_result *best;
    size_t entry_count;
    comparison_entry *entries;
    text_list skipped;
};

#endif
