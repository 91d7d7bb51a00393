#include "dominance/assembly/pair_rules.h"

#include "model/assembly/theorem1.h"

/* The last two jobs, `first` then `second`, as they stand and as they would if swapped. */
typedef struct {
    const prefix *node;
    int first;
    int second;
    int64_t early_end;
    int64_t late_end;
    int64_t swapped_early_end; /* the end of `second` */
    int64_t swapped_late_end;  /* the end of `first` */
    prefix_label swapped;
} pair;

pair_rules pair_rules_for(const problem *p, uint32_t enabled, bool breaks_ties) {
    return (pair_rules){p, problem_has_equal_weights(p), problem_has_setups(p), enabled,
                        breaks_ties};
}

static pair last_pair(const problem *p, const prefix *node) {
    const prefix *before = node - 2;
    pair two = {.node = node, .first = node[-1].last_job, .second = node->last_job};
    int64_t both_ready_at = node->ready_at;
    two.early_end = assembly_end(p, two.first, before->label.free_at, node[-1].ready_at);
    two.late_end = assembly_end(p, two.second, two.early_end, both_ready_at);
    two.swapped =
        label_append(p, before->label, two.second, job_ready_at(p, two.second, before->loads));
    two.swapped_early_end = two.swapped.free_at;
    two.swapped = label_append(p, two.swapped, two.first, both_ready_at);
    two.swapped_late_end = two.swapped.free_at;
    two.swapped.free_at = max64(two.swapped.free_at, node->first_use);
    return two;
}

/* Properties 2 and 7: `second` only gains by going first, `first` stays on time, and the pair
 * ends no later. */
static bool on_time_and_no_later(const problem *p, const pair *two) {
    return two->swapped_late_end <= min64(p->due[two->first], two->late_end);
}

/* Properties 3 and 8: `first` stays on time, and the pair ends before any open job could start its
 * setup. */
static bool on_time_and_in_nobodys_way(const problem *p, const pair *two) {
    return two->swapped_late_end <= min64(p->due[two->first], two->node->first_use);
}

static bool first_position_no_later(const problem *p, const pair *two) {
    return p->weight[two->first] == p->weight[two->second] &&
           two->swapped_early_end <= two->early_end;
}

/* Property 4: both positions end no later, and at equal weights the earlier due date does best on
 * the earlier end. */
static bool earlier_due_and_no_later(const problem *p, const pair *two) {
    return first_position_no_later(p, two) && two->swapped_late_end <= two->late_end &&
           p->due[two->second] <= p->due[two->first];
}

/* Property 5: `second` is late either way, so at equal weights it gains at least what `first` can
 * lose. Its components come no later and, without setups, it keeps the assembly machine busy until
 * the other's are nearly done, so the pair ends no later. */
static bool late_anyway_and_no_later(const problem *p, const pair *two) {
    if (!first_position_no_later(p, two) || two->swapped_early_end < p->due[two->second]) {
        return false;
    }
    const prefix *before = two->node - 2;
    int64_t bottleneck_load = 0;
    for (int k = 0; k < p->machines; k++) {
        if (two->node->loads[k] == two->node->ready_at) {
            bottleneck_load = max64(bottleneck_load, before->loads[k]);
        }
    }
    return job_ready_at(p, two->second, before->loads) <=
           min64(two->node[-1].ready_at, bottleneck_load + p->assembly[two->second]);
}

/* Properties 6 and 9: the pair saves at least what its later end can cost the open jobs. */
static bool saving_covers_delay(const pair *two) {
    return label_no_worse((prefix_label){two->swapped.cost, two->swapped_late_end},
                          (prefix_label){two->node->label.cost, two->late_end},
                          two->node->delay_rate);
}

static bool holds(const pair_rules *rules, pair_rule rule, const pair *two) {
    const problem *p = rules->problem;
    switch (rule) {
    case PAIR_THEOREM_1:
        return theorem1_favours_swap(p, two->first, two->second);
    case PAIR_PROPERTY_2:
    case PAIR_PROPERTY_7:
        return (rules->equal_weights || rule == PAIR_PROPERTY_7) && on_time_and_no_later(p, two);
    case PAIR_PROPERTY_3:
    case PAIR_PROPERTY_8:
        return (rules->equal_weights || rule == PAIR_PROPERTY_8) &&
               on_time_and_in_nobodys_way(p, two);
    case PAIR_PROPERTY_4:
        return earlier_due_and_no_later(p, two);
    case PAIR_PROPERTY_5:
        return !rules->has_setups && late_anyway_and_no_later(p, two);
    default:
        return (rules->equal_weights || rule == PAIR_PROPERTY_9) && saving_covers_delay(two);
    }
}

bool pair_rule_holds(const pair_rules *rules, pair_rule rule, const prefix *node) {
    pair two = last_pair(rules->problem, node);
    return holds(rules, rule, &two);
}

pair_rule pair_rule_that_prunes(const pair_rules *rules, const prefix *node) {
    pair two = last_pair(rules->problem, node);
    bool wins_tie = rules->breaks_ties && two.first > two.second;
    if (!wins_tie && label_no_worse(node->label, two.swapped, node->delay_rate)) {
        return PAIR_RULE_COUNT;
    }
    pair_rule rule = 0;
    while (rule < PAIR_RULE_COUNT && !((rules->enabled >> rule & 1U) && holds(rules, rule, &two))) {
        rule++;
    }
    return rule;
}
