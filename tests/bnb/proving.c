#include "bnb/proving.h"

#include <criterion/criterion.h>

trial_result expect_proof(const sample *drawn, const trial *conditions, int64_t optimum) {
    trial_result result = run_trial(&drawn->problem, conditions);
    cr_assert(result.status == BNB_DONE && result.stopped == STOP_PROVEN &&
                  result.value == optimum && result.lower_bound == optimum,
              "seed %d, rules %x, direction %d: %ld to %ld, but the optimum is %ld", drawn->seed,
              conditions->settings.rules, conditions->settings.direction, result.lower_bound,
              result.value, optimum);
    return result;
}
