#include "bnb/assembly/solver.h"

#include <assert.h>
#include <string.h>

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
    {RULE_NEXT, "pruned-by-next"},
};
static_assert(sizeof rule_names / sizeof *rule_names == RULE_TAIL, "every rule needs a name");

/* A name that is there already gets the sum. */
static void add(statistic_list *report, const char *name, int64_t value) {
    size_t at = 0;
    while (at < report->count && strcmp(report->items[at].name, name) != 0) {
        at++;
    }
    assert(at < MAX_STATISTICS);
    report->count += at == report->count;
    report->items[at] = (kb_statistic){name, report->items[at].value + value};
}

static void add_thread(statistic_list *report, const tree_search *search, int thread) {
    const walker *each = search->walkers[thread];
    add(report, "nodes-generated", each->generated);
    add(report, "passes", thread == 0 ? search->passes : 0);
    for (int i = 0; i < RULE_TAIL; i++) {
        if (walker_uses(each, (pruning_rule)rule_names[i].rule)) {
            add(report, rule_names[i].name, each->pruned[rule_names[i].rule]);
        }
    }
    add(report, "memo-entries", each->memo->added);
    add(report, "memo-evictions", each->memo->evicted);
}

void statistics_report(const solver *self, statistic_list *report) {
    const pass_plan *plan = &self->passes;
    add(report, "nodes-forward", plan->directions[FORWARD].nodes);
    add(report, "nodes-backward", plan->directions[BACKWARD].nodes);
    add(report, "nodes-beam", self->beam.nodes);
    add(report, "nodes-tail", self->tails.nodes);
    for (const tree_search *search = plan->directions; search < plan->end; search++) {
        for (int thread = 0; thread < self->team.size; thread++) {
            add_thread(report, search, thread);
        }
        add(report, "memo-bytes", (int64_t)(search->memo.bucket_count * search->memo.bucket_bytes));
        steal_counts counts = pool_steal_counts(&search->pool);
        add(report, "steals", counts.steals);
        add(report, "failed-steals", counts.failed_steals);
        add(report, "idle-microseconds", (int64_t)(1e6 * counts.idle_seconds));
    }
    const team_times *times = self->team.times;
    double serial =
        monitor_seconds(self->best->watch) - times->shared_seconds - self->tuning_seconds;
    add(report, "idle-microseconds", (int64_t)(1e6 * times->waiting_seconds));
    add(report, "tuning-microseconds", (int64_t)(1e6 * self->tuning_seconds));
    add(report, "serial-microseconds", max64((int64_t)(1e6 * serial), 0));
}
