/* The four priority rules of Lee (2020), section 5. Ties go to the earlier job. */
#ifndef KITBOUND_HEURISTICS_ASSEMBLY_LEE_RULES_H
#define KITBOUND_HEURISTICS_ASSEMBLY_LEE_RULES_H

#include "model/assembly/incumbent.h"

typedef enum { LEE_HEDD, LEE_HWT, LEE_WSPT_MAX, LEE_WSPT_AVER, LEE_RULE_COUNT } lee_rule;

/* False when memory runs out. */
bool lee_rule_order(lee_rule rule, const problem *p, int *order);

/* Offers each rule's order, also fitted to the shop floor. False when memory runs out. */
bool lee_rules_offer_all(incumbent *best);

#endif
