/* Every way of pruning a node. Each can be switched off, and each is counted. */
#ifndef KITBOUND_BNB_RULES_H
#define KITBOUND_BNB_RULES_H

#include "dominance/pair_rules.h"

/* The pair rules come first, under their own numbers. */
typedef enum {
    RULE_LB1 = PAIR_RULE_COUNT,
    RULE_LB2,
    RULE_LB3,
    RULE_COST, /* the placed jobs alone cost too much; always on */
    RULE_PRICE,
    RULE_MAKESPAN, /* by Johnson's rule */
    RULE_OPENING,  /* the makespan again, by the first few jobs */
    RULE_PRECEDENCE,
    RULE_REORDER,
    RULE_MEMO,
    RULE_COUNT
} pruning_rule;

#define RULE_BIT(rule) (UINT32_C(1) << (unsigned)(rule))
#define ALL_RULES (RULE_BIT(RULE_COUNT) - 1)
#define PAIR_RULES (RULE_BIT(PAIR_RULE_COUNT) - 1)
#define LEE_BOUND_RULES (RULE_BIT(RULE_LB1) | RULE_BIT(RULE_LB2) | RULE_BIT(RULE_LB3))

#endif
