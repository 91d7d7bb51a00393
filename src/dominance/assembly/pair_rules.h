/* The published rules on two adjacent jobs: Properties 2-9 of Lee (2020) and Theorem 1 of
 * Allahverdi, Aydilek and Aydilek (2016), each limited to where it is valid. */
#ifndef KITBOUND_DOMINANCE_ASSEMBLY_PAIR_RULES_H
#define KITBOUND_DOMINANCE_ASSEMBLY_PAIR_RULES_H

#include "model/assembly/prefix.h"

enum { PAIR_RULES_NEED = PLAIN_PROBLEM };

/* From the narrowest to the widest, which is the order in which they get the credit. */
typedef enum {
    PAIR_THEOREM_1,
    PAIR_PROPERTY_2,
    PAIR_PROPERTY_3,
    PAIR_PROPERTY_7,
    PAIR_PROPERTY_8,
    PAIR_PROPERTY_4,
    PAIR_PROPERTY_5,
    PAIR_PROPERTY_6,
    PAIR_PROPERTY_9,
    PAIR_RULE_COUNT
} pair_rule;

typedef struct {
    const problem *problem;
    bool equal_weights;
    bool has_setups;
    uint32_t enabled; /* a bit for each pair_rule */
    /* Whether, of two equally good orders, the one that ends on the lower job is pruned. Unsound
     * beside any other rule that chooses between equals. */
    bool breaks_ties;
} pair_rules;

pair_rules pair_rules_for(const problem *p, uint32_t enabled, bool breaks_ties);

/* Whether the rule says that swapping the last two jobs of `node` does no harm. The two prefixes
 * before it must lie at node[-1] and node[-2]. */
bool pair_rule_holds(const pair_rules *rules, pair_rule rule, const prefix *node);

/* The rule that prunes `node`, or PAIR_RULE_COUNT. The printed rules hold for both orders of some
 * pairs, so the swap must also be strictly better, or win the tie. */
pair_rule pair_rule_that_prunes(const pair_rules *rules, const prefix *node);

#endif
