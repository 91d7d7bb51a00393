#include "bnb/exact.h"
#include "model/order.h"
#include "support/sample.h"

#include <criterion/criterion.h>

typedef struct {
    sample *drawn;
    int depth;
    pair_rule rule;
} claim;

static void expect_swap_is_harmless(void *context) {
    const claim *made = context;
    const problem *p = &made->drawn->problem;
    int *order = made->drawn->order;
    int64_t before = plain_outcome(p, order, p->jobs).cost;
    order_swap(order, made->depth - 2, made->depth - 1);
    int64_t after = plain_outcome(p, order, p->jobs).cost;
    order_swap(order, made->depth - 2, made->depth - 1);
    if (after > before) {
        cr_assert_fail("seed %d, rule %d", made->drawn->seed, made->rule);
    }
}

static int firings[PAIR_RULE_COUNT];

static void check_every_pair(sample *drawn) {
    const problem *p = &drawn->problem;
    pair_rules rules = pair_rules_for(p, PAIR_RULES, false);
    for (int depth = 2; depth <= p->jobs; depth++) {
        for (pair_rule rule = 0; rule < PAIR_RULE_COUNT; rule++) {
            if (pair_rule_holds(&rules, rule, &drawn->prefixes[depth])) {
                firings[rule]++;
                for_each_arrangement(drawn->order, depth, p->jobs, expect_swap_is_harmless,
                                     &(claim){drawn, depth, rule});
            }
        }
    }
}

Test(pair_rules, where_one_holds_the_swap_harms_no_completion) {
    for_each_sample(40000, 2, 6, check_every_pair);
    for (pair_rule rule = 0; rule < PAIR_RULE_COUNT; rule++) {
        cr_assert(firings[rule] > 500, "rule %d fired %d times", rule, firings[rule]);
    }
}
