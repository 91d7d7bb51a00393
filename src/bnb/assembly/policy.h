/* What may prune in one search of an assembly tree. The passes, the beam, the search for a tail
 * bound and the writing of a certificate all expand nodes alike, each under its own policy. */
#ifndef KITBOUND_BNB_ASSEMBLY_POLICY_H
#define KITBOUND_BNB_ASSEMBLY_POLICY_H

#include "bnb/assembly/rules.h"
#include "bnb/driver/layer_writer.h"
#include "bounds/assembly/price_lanes.h"

/* What a search from the back does with the idle time that an opening shows. */
typedef enum {
    OPENING_UNUSED,
    OPENING_PRUNES,
    OPENING_CLAIMED /* idle time prunes only once the certificate states it, and is not inherited */
} opening_use;

typedef struct {
    const price_lanes *prices; /* NULL until the search has proved hard; a sweep needs them */
    uint32_t rules;
    bool only_survivors_dominate; /* a prefix that a bound prunes then dominates no other */
    opening_use opening;
    first_use_bound claimed_first_use; /* replaces each node's own under OPENING_CLAIMED */
    int64_t latest_makespan;           /* the last handover of the empty suffix */
    int64_t tail_after;                /* in a tail_sweep: the tail's time */
    int64_t tail_cutoff;               /* in a tail_sweep: no tail that costs as much matters */
    layer_writer *writer;              /* gets the labels that a sweep keeps; may be NULL */
} pruning_policy;

static inline bool policy_uses(const pruning_policy *policy, pruning_rule rule) {
    return (policy->rules & RULE_BIT(rule)) != 0;
}

/* A tail's bound is added to a price bound without a first use, so the tail may not use openings.
 * The bound must hold for whichever optimal order the search from the front keeps, so no job is
 * moved to the end. */
static inline pruning_policy policy_for_tail(pruning_policy policy, const price_lanes *prices,
                                             int64_t after, int64_t cutoff) {
    policy.prices = prices;
    policy.rules &= ~RULE_BIT(RULE_LAST_JOB);
    policy.opening = OPENING_UNUSED;
    policy.tail_after = after;
    policy.tail_cutoff = cutoff;
    return policy;
}

/* Prunes only as the checker will. The checker sees only the labels that are kept, so only a kept
 * label may dominate another. It also knows no makespan below the horizon, and one first use for
 * all nodes. */
static inline pruning_policy policy_for_proof(pruning_policy policy, layer_writer *writer,
                                              first_use_bound first_use) {
    policy.rules = rules_checked(policy.rules);
    policy.only_survivors_dominate = true;
    policy.opening = policy.opening == OPENING_UNUSED ? OPENING_UNUSED : OPENING_CLAIMED;
    policy.claimed_first_use = first_use;
    policy.latest_makespan = problem_horizon(policy.prices->problem);
    policy.writer = writer;
    return policy;
}

#endif
