/* The four priority rules of Lee (2020), section 5. Ties go to the earlier job. */
#ifndef KITBOUND_HEURISTICS_ASSEMBLY_LEE_RULES_H
#define KITBOUND_HEURISTICS_ASSEMBLY_LEE_RULES_H

#include "model/assembly/incumbent.h"

typedef enum { LEE_HEDD, LEE_HWT, LEE_WSPT_MAX, LEE_WSPT_AVER, LEE_RULE_COUNT } lee_rule;

/* Offers the rule's order to `best`. False when memory runs out. */
bool lee_rule_offer(lee_rule rule, incumbent *best);
bool lee_rules_offer_all(incumbent *best);

#endif
