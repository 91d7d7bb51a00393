#include "bnb/assembly/settings.h"

#include "bnb/deadlines/tree.h"
#include "checker/checker.h"

enum { FIRST_BUDGET = 64, TAILS_FROM = 8192, SHORT_DIVES = 4 };

bnb_settings bnb_exact_settings(void) {
    return (bnb_settings){.rules = ALL_RULES,
                          .constructs = true,
                          .knows_special_cases = true,
                          .improves = true,
                          .raises_cutoff = true,
                          .sweeps = true,
                          .tails_from = TAILS_FROM,
                          .short_dives = SHORT_DIVES,
                          .backs_off = true,
                          .first_budget = FIRST_BUDGET};
}

bnb_settings bnb_lee_settings(void) {
    uint32_t properties = PAIR_RULES & ~RULE_BIT(PAIR_THEOREM_1);
    return (bnb_settings){.direction = DIRECTION_FORWARD,
                          .rules = RULE_BIT(RULE_COST) | LEE_BOUND_RULES | properties,
                          .constructs = true,
                          .first_budget = FIRST_BUDGET};
}

void bnb_settings_certify(bnb_settings *settings) {
    settings->certifies = true;
    settings->knows_special_cases = false;
    if ((settings->rules & RULE_BIT(RULE_PRICE)) != 0) {
        settings->rules &= ~(LEE_BOUND_RULES | RULE_BIT(RULE_PRECEDENCE) | RULE_BIT(RULE_NEXT));
    }
}

void bnb_settings_suit(bnb_settings *settings, const problem *p) {
    for (int rule = 0; rule < RULE_COUNT; rule++) {
        settings->rules &=
            problem_has(p, rule == RULE_COST || rule == RULE_PRICE || rule == RULE_PRECEDENCE ||
                                   rule == RULE_MEMO || rule == RULE_NEXT || rule == RULE_DEADLINE
                               ? TARDINESS_SUM
                               : PLAIN_PROBLEM)
                ? ALL_RULES
                : ~RULE_BIT(rule);
    }
    settings->rules &= problem_has(p, NO_DEADLINES) ? ~RULE_BIT(RULE_DEADLINE) : ALL_RULES;
    if (!problem_has(p, PLAIN_PROBLEM)) {
        settings->direction = DIRECTION_FORWARD;
        settings->knows_special_cases = false;
    }
}

int bnb_most_jobs(const bnb_settings *settings, const problem *p) {
    if (p->cost != COST_TARDINESS) {
        return deadline_most_jobs(p);
    }
    return settings->certifies ? CHECK_MOST_JOBS : JOB_SET_CAPACITY;
}
