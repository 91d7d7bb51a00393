#include "dominance/labels.h"

#include <string.h>

static memo_verdict compare_prefix(const void *stored_label, const void *context) {
    const prefix *node = context;
    prefix_label stored;
    memcpy(&stored, stored_label, sizeof stored);
    bool node_no_worse = prefix_no_worse(node->label, stored, node->open_weight);
    if (prefix_no_worse(stored, node->label, node->open_weight)) {
        return node_no_worse ? STORED_IS_AS_GOOD : STORED_IS_BETTER;
    }
    return node_no_worse ? STORED_IS_WORSE : STORED_IS_DIFFERENT;
}

static void write_prefix(void *label, const void *context) {
    const prefix *node = context;
    memcpy(label, &node->label, sizeof node->label);
}

memo_query prefix_query(const prefix *node) {
    return (memo_query){node->open, node, compare_prefix, write_prefix};
}

/* The stored curve is convex and never falls, so its excess over the node's curve is greatest at
 * one of the node's knees or at the latest handover. */
static memo_verdict compare_suffix(const void *stored_label, const void *context) {
    const suffix *node = context;
    suffix_label label;
    memcpy(&label, stored_label, sizeof label);
    cost_curve stored = {label.base, SUFFIX_LABEL_HINGES, label.hinges};
    int64_t most = curve_at(&stored, node->latest) - curve_at(&node->cost, node->latest);
    int64_t least = most;
    for (int i = 0; i < node->cost.count && node->cost.hinges[i].knee < node->latest; i++) {
        int64_t knee = node->cost.hinges[i].knee;
        int64_t excess = curve_at(&stored, knee) - curve_at(&node->cost, knee);
        most = max64(most, excess);
        least = min64(least, excess);
    }
    if (most <= 0) {
        return most < 0 ? STORED_IS_BETTER : STORED_IS_AS_GOOD;
    }
    return least >= 0 ? STORED_IS_WORSE : STORED_IS_DIFFERENT;
}

static void write_suffix(void *stored_label, const void *context) {
    const suffix *node = context;
    suffix_label label = {.base = node->cost.base};
    for (int i = 0; i < SUFFIX_LABEL_HINGES; i++) {
        label.hinges[i] = i < node->cost.count ? node->cost.hinges[i] : (hinge){INT64_MAX, 0};
    }
    /* Starting the remaining slopes early can only overstate the cost. */
    for (int i = SUFFIX_LABEL_HINGES; i < node->cost.count; i++) {
        label.hinges[SUFFIX_LABEL_HINGES - 1].slope += node->cost.hinges[i].slope;
    }
    memcpy(stored_label, &label, sizeof label);
}

memo_query suffix_query(const suffix *node) {
    return (memo_query){node->open, node, compare_suffix, write_suffix};
}
