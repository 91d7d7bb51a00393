/* The ways to prune a node of the assembly trees. Each can be switched off, and is counted. */
#ifndef KITBOUND_BNB_ASSEMBLY_RULES_H
#define KITBOUND_BNB_ASSEMBLY_RULES_H

#include "bnb/driver/switches.h"
#include "dominance/assembly/pair_rules.h"

/* The pair rules come first, under their own numbers. No file holds these numbers. */
typedef enum {
    RULE_LB1 = PAIR_RULE_COUNT,
    RULE_LB2,
    RULE_LB3,
    RULE_COST, /* the placed jobs alone cost too much; always on */
    RULE_PRICE,
    RULE_MAKESPAN, /* by Johnson's rule */
    RULE_OPENING,  /* the makespan again, by the first few jobs */
    RULE_PRECEDENCE,
    RULE_LAST_JOB,
    RULE_REORDER,
    RULE_MEMO, /* also the comparing of labels in a sweep, which needs this rule and prices */
    RULE_NEXT,
    RULE_TAIL,
    RULE_DEADLINE,
    RULE_COUNT
} pruning_rule;

#define RULE_BIT(rule) (UINT32_C(1) << (unsigned)(rule))
#define ALL_RULES (RULE_BIT(RULE_COUNT) - 1)
#define PAIR_RULES (RULE_BIT(PAIR_RULE_COUNT) - 1)
#define LEE_BOUND_RULES (RULE_BIT(RULE_LB1) | RULE_BIT(RULE_LB2) | RULE_BIT(RULE_LB3))

typedef struct {
    int rule;
    unsigned needs;            /* the properties that the problem must have */
    const char *statistic;     /* NULL if the rule only sharpens the prices, which get the credit */
    search_switch switched_by; /* SWITCH_COUNT if the rule is always on */
    bool is_unchecked;         /* the checker of certificates cannot follow this rule */
} rule_info;

/* The rules, in the order in which their statistics are shown. */
extern const rule_info rule_table[RULE_COUNT];

/* Keeps the rules that are valid for the problem, and have something to prune in it. */
uint32_t rules_for(const problem *p, uint32_t rules);

/* Keeps the rules that none of the switches turns off. */
uint32_t rules_without(uint32_t switched_off, uint32_t rules);

/* Keeps the rules that the checker of certificates can follow. */
uint32_t rules_checked(uint32_t rules);

#endif
