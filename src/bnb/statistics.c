#include "bnb/statistics.h"

#include <assert.h>

static const struct {
    int rule;
    const char *name;
} rule_names[] = {
    {RULE_COST, "pruned-by-cost"},
    {RULE_LB1, "pruned-by-lb1"},
    {RULE_LB2, "pruned-by-lb2"},
    {RULE_LB3, "pruned-by-lb3"},
    {RULE_PRICE, "pruned-by-prices"},
    {RULE_MAKESPAN, "pruned-by-makespan"},
    {RULE_OPENING, "pruned-by-opening"},
    {PAIR_PROPERTY_2, "pruned-by-property-2"},
    {PAIR_PROPERTY_3, "pruned-by-property-3"},
    {PAIR_PROPERTY_4, "pruned-by-property-4"},
    {PAIR_PROPERTY_5, "pruned-by-property-5"},
    {PAIR_PROPERTY_6, "pruned-by-property-6"},
    {PAIR_PROPERTY_7, "pruned-by-property-7"},
    {PAIR_PROPERTY_8, "pruned-by-property-8"},
    {PAIR_PROPERTY_9, "pruned-by-property-9"},
    {PAIR_THEOREM_1, "pruned-by-theorem-1"},
    {RULE_PRECEDENCE, "pruned-by-precedence"},
    {RULE_REORDER, "pruned-by-reordering"},
    {RULE_MEMO, "pruned-by-memo"},
};
static_assert(sizeof rule_names / sizeof *rule_names == RULE_COUNT, "every rule needs a name");

static void add(bnb_report *report, const char *name, int64_t value) {
    assert(report->statistic_count < BNB_MAX_STATISTICS);
    report->statistics[report->statistic_count++] = (bnb_statistic){name, value};
}

static int64_t memo_bytes(const search_front *front) {
    return (int64_t)(front->memo.bucket_count * front->memo.bucket_bytes);
}

void statistics_report(const proof_plan *proof, bnb_report *report) {
    const search_front *forward = &proof->forward;
    const search_front *backward = &proof->backward;
    walker_counts counts = {0};
    front_add_counts(forward, &counts);
    front_add_counts(backward, &counts);
    add(report, "nodes-forward", forward->nodes);
    add(report, "nodes-backward", backward->nodes);
    add(report, "nodes-generated", counts.generated);
    add(report, "passes", forward->passes + backward->passes);
    for (int i = 0; i < RULE_COUNT; i++) {
        if ((proof->settings->rules & RULE_BIT(rule_names[i].rule)) != 0) {
            add(report, rule_names[i].name, counts.pruned[rule_names[i].rule]);
        }
    }
    add(report, "memo-entries", counts.memo_entries);
    add(report, "memo-evictions", counts.memo_evictions);
    add(report, "memo-bytes", memo_bytes(forward) + memo_bytes(backward));
    steal_counts one = pool_steal_counts(&forward->pool);
    steal_counts other = pool_steal_counts(&backward->pool);
    add(report, "steals", one.steals + other.steals);
    add(report, "failed-steals", one.failed_steals + other.failed_steals);
    add(report, "idle-microseconds", (int64_t)(1e6 * (one.idle_seconds + other.idle_seconds)));
}
