#include "io/write/gantt_axis.h"

enum { ROOM_PER_DATE = 72, MOST_DAYS_BY_DAY = 42 };

/* Work must fill at least this much between two ticks, so that their labels have room. */
static int64_t date_step(const gantt_axis *axis, int64_t first) {
    static const int minutes[] = {1, 5, 15, 30, 60, 120, 180, 360, 720};
    const calendar *hours = &axis->plan->frame->hours;
    int64_t least = axis->worked_along * ROOM_PER_DATE / (axis->layout->right - axis->layout->left);
    for (size_t i = 0; i < sizeof minutes / sizeof *minutes; i++) {
        int64_t step = (int64_t)minutes[i] * MINUTE;
        if (step >= least && step <= calendar_week_length(hours) / 10) {
            return step;
        }
    }
    return axis->last - first > (int64_t)MOST_DAYS_BY_DAY * DAY ? WEEK : DAY;
}

gantt_axis gantt_axis_begin(const schedule *plan, const gantt_layout *layout) {
    gantt_axis numbers = {plan, layout, false, layout->from, layout->to, .step = layout->step};
    if (!frame_has_dates(plan->frame)) {
        return numbers;
    }
    int64_t first = schedule_moment(plan, layout->from, true);
    gantt_axis dates = {plan, layout, true, .last = schedule_moment(plan, layout->to, false)};
    if (first == NO_MOMENT || dates.last <= first) {
        return numbers;
    }
    dates.worked_before = calendar_worked(&plan->frame->hours, first);
    dates.worked_along = calendar_worked(&plan->frame->hours, dates.last) - dates.worked_before;
    dates.step = date_step(&dates, first);
    dates.next = first - first % dates.step;
    return dates;
}

static void label_date(int64_t moment, gantt_tick *tick) {
    static const char months[][4] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                     "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    struct tm parts = moment_parts(moment);
    snprintf(tick->label.text, sizeof tick->label.text, "%s %d %s", weekday_name(moment),
             parts.tm_mday, months[parts.tm_mon]);
    strftime(tick->below, sizeof tick->below, "%H:%M", &parts);
}

/* A tick in a pause stands where work goes on. False if that is off the axis or too near the last.
 */
static bool place_date(gantt_axis *axis, int64_t moment, gantt_tick *tick) {
    const gantt_layout *layout = axis->layout;
    const calendar *hours = &axis->plan->frame->hours;
    int64_t worked = calendar_worked(hours, moment);
    int64_t resumed = calendar_moment(hours, worked, true);
    tick->x = layout->left + (int)((worked - axis->worked_before) * (layout->right - layout->left) /
                                   max64(1, axis->worked_along));
    if (worked < axis->worked_before || tick->x < axis->free_from || resumed == NO_MOMENT) {
        return false;
    }
    axis->free_from = tick->x + ROOM_PER_DATE - 4;
    label_date(resumed, tick);
    return true;
}

bool gantt_axis_next(gantt_axis *axis, gantt_tick *tick) {
    while (axis->next <= axis->last) {
        int64_t at = axis->next;
        axis->next += axis->step;
        if (!axis->has_dates) {
            *tick = (gantt_tick){gantt_x(axis->layout, at),
                                 format_trimmed(schedule_time(axis->plan, at)), ""};
            return true;
        }
        if (place_date(axis, at, tick)) {
            return true;
        }
    }
    return false;
}
