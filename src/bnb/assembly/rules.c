#include "bnb/assembly/rules.h"

#include "bounds/assembly/deadline_order.h"
#include "bounds/assembly/lee_bounds.h"
#include "bounds/assembly/makespan.h"
#include "bounds/assembly/next_bound.h"
#include "bounds/assembly/opening.h"
#include "bounds/assembly/tail.h"
#include "dominance/assembly/precedence.h"
#include "dominance/assembly/reorder.h"

const rule_info rule_table[RULE_COUNT] = {
    {RULE_COST, LABEL_DOMINANCE_NEEDS, "pruned-by-cost", SWITCH_COUNT, false},
    {RULE_LB1, LEE_BOUNDS_NEED, "pruned-by-lb1", SWITCH_LB1, true},
    {RULE_LB2, LEE_BOUNDS_NEED, "pruned-by-lb2", SWITCH_LB2, true},
    {RULE_LB3, LEE_BOUNDS_NEED, "pruned-by-lb3", SWITCH_LB3, true},
    {RULE_PRICE, PRICES_NEED, "pruned-by-prices", SWITCH_PRICES, false},
    {RULE_TAIL, TAIL_BOUND_NEEDS, NULL, SWITCH_TAIL, false},
    {RULE_MAKESPAN, JOHNSON_BOUND_NEEDS, "pruned-by-makespan", SWITCH_MAKESPAN, false},
    {RULE_OPENING, OPENING_NEEDS, "pruned-by-opening", SWITCH_OPENING, false},
    {PAIR_PROPERTY_2, PAIR_RULES_NEED, "pruned-by-property-2", SWITCH_PROPERTY_2, false},
    {PAIR_PROPERTY_3, PAIR_RULES_NEED, "pruned-by-property-3", SWITCH_PROPERTY_3, false},
    {PAIR_PROPERTY_4, PAIR_RULES_NEED, "pruned-by-property-4", SWITCH_PROPERTY_4, false},
    {PAIR_PROPERTY_5, PAIR_RULES_NEED, "pruned-by-property-5", SWITCH_PROPERTY_5, false},
    {PAIR_PROPERTY_6, PAIR_RULES_NEED, "pruned-by-property-6", SWITCH_PROPERTY_6, false},
    {PAIR_PROPERTY_7, PAIR_RULES_NEED, "pruned-by-property-7", SWITCH_PROPERTY_7, false},
    {PAIR_PROPERTY_8, PAIR_RULES_NEED, "pruned-by-property-8", SWITCH_PROPERTY_8, false},
    {PAIR_PROPERTY_9, PAIR_RULES_NEED, "pruned-by-property-9", SWITCH_PROPERTY_9, false},
    {PAIR_THEOREM_1, PAIR_RULES_NEED, "pruned-by-theorem-1", SWITCH_THEOREM_1, false},
    {RULE_PRECEDENCE, PRECEDENCES_NEED, "pruned-by-precedence", SWITCH_PRECEDENCE, true},
    {RULE_LAST_JOB, LAST_JOB_NEEDS, "pruned-by-precedence", SWITCH_PRECEDENCE, true},
    {RULE_REORDER, REORDERING_NEEDS, "pruned-by-reordering", SWITCH_REORDERING, false},
    {RULE_MEMO, LABEL_DOMINANCE_NEEDS, "pruned-by-memo", SWITCH_MEMO, false},
    {RULE_NEXT, NEXT_BOUND_NEEDS, "pruned-by-next", SWITCH_NEXT, true},
    {RULE_DEADLINE, DEADLINE_ORDER_NEEDS, "pruned-by-deadlines", SWITCH_DEADLINES, false},
};

uint32_t rules_for(const problem *p, uint32_t rules) {
    for (const rule_info *each = rule_table; each < rule_table + RULE_COUNT; each++) {
        rules &= problem_has(p, each->needs) ? ALL_RULES : ~RULE_BIT(each->rule);
    }
    return problem_has(p, NO_DEADLINES) ? rules & ~RULE_BIT(RULE_DEADLINE) : rules;
}

uint32_t rules_without(uint32_t switched_off, uint32_t rules) {
    for (const rule_info *each = rule_table; each < rule_table + RULE_COUNT; each++) {
        rules &=
            (switched_off & SWITCH_BIT(each->switched_by)) != 0 ? ~RULE_BIT(each->rule) : ALL_RULES;
    }
    return rules;
}

uint32_t rules_checked(uint32_t rules) {
    for (const rule_info *each = rule_table; each < rule_table + RULE_COUNT; each++) {
        rules &= each->is_unchecked ? ~RULE_BIT(each->rule) : ALL_RULES;
    }
    return rules;
}
