#include "model/calendar.h"

#include "base/random.h"

#include <criterion/criterion.h>

enum { HOLIDAYS = 6, DAYS = 28 };

typedef struct {
    bool works[WEEK_MINUTES];
    int64_t holidays[HOLIDAYS];
    int64_t first;
} shop_hours;

/* Draws shifts of any length, some over midnight or over the end of the week. */
static void draw_hours(random_stream *random, shop_hours *hours) {
    *hours = (shop_hours){
        .first = moment_of_day(2024 + random_below(random, 80), 2, 1 + random_below(random, 28))};
    for (int shifts = 1 + random_below(random, 12); shifts > 0; shifts--) {
        int start = random_below(random, WEEK_MINUTES);
        for (int length = 1 + random_below(random, DAY_MINUTES); length > 0; length--) {
            hours->works[(start + length) % WEEK_MINUTES] = true;
        }
    }
    for (int i = 0; i < HOLIDAYS; i++) {
        hours->holidays[i] = hours->first + random_between(random, -3, DAYS) * DAY;
    }
}

static bool is_at_work(const shop_hours *hours, int64_t moment) {
    bool works = hours->works[moment % WEEK / MINUTE];
    for (int i = 0; i < HOLIDAYS; i++) {
        works = works && moment / DAY != hours->holidays[i] / DAY;
    }
    return works;
}

/* Checks the calendar against a count of the minutes one by one. */
static bool converts_both_ways(const shop_hours *hours, const calendar *made, int64_t second) {
    int64_t worked = calendar_worked(made, hours->first);
    bool agrees = true;
    for (int64_t minute = hours->first; minute < hours->first + (int64_t)DAYS * DAY;
         minute += MINUTE) {
        if (!is_at_work(hours, minute)) {
            agrees &= calendar_worked(made, minute + second) == worked;
            continue;
        }
        agrees &= calendar_worked(made, minute + second) == worked + second &&
                  calendar_moment(made, worked, true) == minute &&
                  calendar_moment(made, worked + second, true) == minute + second &&
                  calendar_moment(made, worked + MINUTE, false) == minute + MINUTE;
        worked += MINUTE;
    }
    return agrees;
}

Test(calendar, working_time_and_dates_convert_back_and_forth) {
    random_stream random = {1};
    for (int trial = 0; trial < 100; trial++) {
        shop_hours hours;
        calendar made;
        draw_hours(&random, &hours);
        cr_assert(calendar_init(&made, hours.works, hours.holidays, HOLIDAYS));
        cr_assert(converts_both_ways(&hours, &made, random_below(&random, MINUTE)), "trial %d",
                  trial);
        calendar_free(&made);
    }
}

Test(calendar, knows_weekdays_and_leap_years) {
    cr_assert_eq(moment_of_day(2027, 1, 4) % WEEK, 0);
    cr_assert_eq(moment_of_day(2000, 3, 1) - moment_of_day(2000, 2, 29), DAY);
    cr_assert_eq(moment_of_day(2100, 2, 29), NO_MOMENT);
    struct tm parts = moment_parts(moment_of_day(2028, 12, 31) + HOUR);
    cr_assert(parts.tm_year == 128 && parts.tm_yday == 365 && parts.tm_hour == 1);
}
