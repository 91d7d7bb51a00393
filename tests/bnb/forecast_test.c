#include "bnb/core/passes.h"

#include <criterion/criterion.h>

static const forecast known = {.slack = 100, .work = 1000, .last_step = 10, .next_step = 15};

Test(forecast, each_step_takes_four_times_the_work) {
    cr_assert_float_eq(forecast_work(&known, 90), 1000, 1e-6);
    cr_assert_float_eq(forecast_work(&known, 115), 4000, 1e-6);
    cr_assert_eq(forecast_work(&(forecast){0}, 115), 0);
}

Test(forecast, a_near_target_is_taken_at_once_and_a_far_one_in_passes) {
    cr_assert_eq(forecast_next_slack(&known, 130, 1), 130);
    int64_t slack = forecast_next_slack(&known, 1000, 1);
    cr_assert(forecast_work(&known, slack) > 4000 && forecast_work(&known, slack) <= 8000);
    cr_assert(forecast_work(&known, forecast_next_slack(&known, 1000, 50000)) > 50000);
}

Test(forecast, a_rise_of_one_step_is_worth_a_factor_of_four_either_way) {
    cr_assert_eq(forecast_rise_for(&known, 4), 15);
    cr_assert_eq(forecast_rise_for(&known, 16), 37);
    cr_assert_float_eq(forecast_share_saved(&known, 15), 0.75, 1e-6);
    cr_assert(forecast_rise_for(&(forecast){0}, 4) == 0 &&
              forecast_share_saved(&(forecast){0}, 15) == 0);
}

Test(forecast, it_outlasts_slightly_better_bounds_but_not_far_better_ones) {
    pass_plan plan = {.forecasts = {known}};
    passes_note_better_bounds(&plan, 0, 15);
    cr_assert_eq(plan.forecasts[0].work, 1000);
    passes_note_better_bounds(&plan, 0, 16);
    cr_assert_eq(plan.forecasts[0].work, 0);
}
