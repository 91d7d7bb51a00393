#include "bnb/assembly/settings.h"

#include "certificate/checker.h"

enum { FIRST_BUDGET = 64, TAILS_FROM = 8192 };

bnb_settings bnb_exact_settings(void) {
    return (bnb_settings){.rules = ALL_RULES,
                          .constructs = true,
                          .knows_special_cases = true,
                          .improves = true,
                          .raises_cutoff = true,
                          .sweeps = true,
                          .tails_from = TAILS_FROM,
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

int bnb_most_jobs(const bnb_settings *settings) {
    return settings->certifies ? CHECK_MOST_JOBS : JOB_SET_CAPACITY;
}
