#include "bnb/assembly/solver.h"
#include "bnb/driver/report.h"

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
    {RULE_NEXT, "pruned-by-next"},
    {RULE_DEADLINE, "pruned-by-deadlines"},
};
enum { NAMED_RULES = sizeof rule_names / sizeof *rule_names };
static_assert(NAMED_RULES == RULE_COUNT - 1, "every rule but RULE_TAIL needs a name");

static void add_thread(statistic_list *report, const tree_search *search, int thread) {
    const walker *each = search->walkers[thread];
    statistic_add(report, "nodes-generated", each->generated);
    statistic_add(report, "passes", thread == 0 ? search->passes : 0);
    for (int i = 0; i < NAMED_RULES; i++) {
        if (walker_uses(each, (pruning_rule)rule_names[i].rule)) {
            statistic_add(report, rule_names[i].name, each->pruned[rule_names[i].rule]);
        }
    }
    statistic_add(report, "memo-entries", each->memo->added);
    statistic_add(report, "memo-evictions", each->memo->evicted);
}

void statistics_report(const solver *self, statistic_list *report) {
    const pass_plan *plan = &self->passes;
    statistic_add(report, "nodes-forward", plan->directions[FORWARD].nodes);
    statistic_add(report, "nodes-backward", plan->directions[BACKWARD].nodes);
    statistic_add(report, "nodes-beam", self->beam.nodes);
    statistic_add(report, "nodes-tail", self->tails.nodes);
    if (self->ranks != NULL) {
        statistic_add(report, "nodes-lent", self->master.nodes);
    }
    for (const tree_search *search = plan->directions; search < plan->end; search++) {
        for (int thread = 0; thread < self->team.size && !solver_has_deadline_tree(self);
             thread++) {
            add_thread(report, search, thread);
        }
        statistic_add(report, "memo-bytes",
                      (int64_t)(search->memo.bucket_count * search->memo.bucket_bytes));
        statistics_add_stealing(report, search);
    }
    statistics_add_times(report, &self->team, self->tuning_seconds);
}
