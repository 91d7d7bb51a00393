#include "bnb/assembly/labels.h"

#include <string.h>

static memo_verdict compare_prefix(const void *stored_label, bool wins_ties, void *context) {
    const prefix *node = context;
    prefix_label stored;
    memcpy(&stored, stored_label, sizeof stored);
    bool node_no_worse = label_no_worse(node->label, stored, node->delay_rate);
    if (label_no_worse(stored, node->label, node->delay_rate) && (wins_ties || !node_no_worse)) {
        return STORED_PRUNES;
    }
    return node_no_worse ? STORED_IS_OUTDONE : STORED_STAYS;
}

static void write_prefix(void *label, const void *context) {
    const prefix *node = context;
    memcpy(label, &node->label, sizeof node->label);
}

memo_query prefix_query(prefix *node) {
    return (memo_query){node->open.words, node, compare_prefix, write_prefix};
}

/* At the node's knees, and evenly between. Leaving out its last hinges only understates its cost.
 */
static void set_checkpoints(suffix_contest *contest) {
    const suffix *node = contest->node;
    const hinge *next = node->cost.hinges;
    const hinge *end = next + min64(node->cost.count, MOST_CHECKPOINTS - EVEN_CHECKPOINTS - 1);
    int64_t time = suffix_flat_until(node);
    int64_t stride = (node->latest - time) / EVEN_CHECKPOINTS + 1;
    int64_t cost = node->cost.base;
    int64_t slope = 0;
    for (;;) {
        contest->handovers[contest->count] = time;
        contest->costs[contest->count++] = cost;
        if (time == node->latest) {
            break;
        }
        for (; next < end && next->knee <= time; next++) {
            slope += next->slope;
        }
        int64_t until =
            min64(time + stride, next < end ? min64(next->knee, node->latest) : node->latest);
        cost += slope * (until - time);
        time = until;
    }
    contest->unbeaten = (UINT32_C(1) << contest->count) - 1;
}

/* The stored curve is convex and never falls. So where it is below the node's at two neighbouring
 * checkpoints it is below between them, and where it is at the first it is at all earlier times. */
static memo_verdict compare_suffix(const void *stored_label, bool wins_ties, void *context) {
    suffix_contest *contest = context;
    if (contest->count == 0) {
        set_checkpoints(contest);
    }
    suffix_label label;
    memcpy(&label, stored_label, sizeof label);
    cost_curve stored = {label.base, SUFFIX_LABEL_HINGES, label.hinges};
    uint32_t wins = 0;
    bool outdone = true;
    for (int i = 0; i < contest->count; i++) {
        int64_t excess = curve_at(&stored, contest->handovers[i]) - contest->costs[i];
        wins |= (uint32_t)(excess < wins_ties) << i;
        outdone = outdone && excess >= 0;
    }
    contest->unbeaten &= ~(wins & (wins << 1U | 1U));
    if (contest->unbeaten == 0) {
        return STORED_PRUNES;
    }
    return outdone ? STORED_IS_OUTDONE : STORED_STAYS;
}

static void write_suffix(void *stored_label, const void *context) {
    const cost_curve *curve = &((const suffix_contest *)context)->node->cost;
    suffix_label label = {.base = curve->base};
    for (int i = 0; i < SUFFIX_LABEL_HINGES; i++) {
        label.hinges[i] = i < curve->count ? curve->hinges[i] : (hinge){INT64_MAX, 0};
    }
    /* Starting the remaining slopes early can only overstate the cost. */
    for (int i = SUFFIX_LABEL_HINGES; i < curve->count; i++) {
        label.hinges[SUFFIX_LABEL_HINGES - 1].slope += curve->hinges[i].slope;
    }
    memcpy(stored_label, &label, sizeof label);
}

memo_query suffix_query(const suffix *node, suffix_contest *contest) {
    contest->node = node;
    contest->count = 0;
    return (memo_query){node->open.words, contest, compare_suffix, write_suffix};
}

void suffix_keep_unbeaten(suffix *node, const suffix_contest *contest) {
    if (contest->count == 0) {
        return;
    }
    int first = __builtin_ctz(contest->unbeaten);
    int last = 31 - __builtin_clz(contest->unbeaten);
    node->latest = contest->handovers[last];
    if (first > 0) {
        suffix_raise_earliest(node, contest->handovers[first - 1] + 1);
    }
}
