/* The time axis of a Gantt chart: round numbers, or with a calendar days and hours. */
#include "io/write/gantt.h"
#include "io/write/svg.h"
#include "io/write/text_layout.h"

enum { ROOM_PER_DATE = 72, MOST_DAYS_BY_DAY = 42 };

static void draw_tick(const chart *c, int x, int top, int bottom, const char *label) {
    fprintf(c->stream, "<path class=\"grid\" d=\"M%d.5 %dV%d\"/>\n", x, top, bottom + 3);
    svg_draw_text("faint middle", x, bottom + 15, label, c->stream);
}

static void draw_date(const chart *c, int x, int top, int bottom, int64_t moment) {
    struct tm parts = moment_parts(moment);
    char label[32];
    snprintf(label, sizeof label, "%s %d %s", weekday_name(moment), parts.tm_mday,
             month_name(moment));
    draw_tick(c, x, top, bottom, label);
    strftime(label, sizeof label, "%H:%M", &parts);
    svg_draw_text("faint middle", x, bottom + 28, label, c->stream);
}

/* A label takes up `least` seconds of work, on an axis that spans `length` seconds of the clock. */
static int64_t date_step(const calendar *hours, int64_t least, int64_t length) {
    static const int minutes[] = {1, 5, 15, 30, 60, 120, 180, 360, 720};
    for (size_t i = 0; i < sizeof minutes / sizeof *minutes; i++) {
        int64_t step = (int64_t)minutes[i] * MINUTE;
        if (step >= least && step <= calendar_week_length(hours) / 10) {
            return step;
        }
    }
    return length > (int64_t)MOST_DAYS_BY_DAY * DAY ? WEEK : DAY;
}

/* A tick in a pause moves to where work resumes, and is dropped if its label has no room there. */
static void draw_dates(const chart *c, int top, int bottom, int64_t first, int64_t last) {
    const calendar *hours = &c->plan->frame->hours;
    int width = c->layout.right - c->layout.left;
    int64_t worked_before = calendar_worked(hours, first);
    int64_t worked_along = calendar_worked(hours, last) - worked_before;
    int64_t step = date_step(hours, worked_along * ROOM_PER_DATE / width, last - first);
    int free_from = 0;
    for (int64_t moment = first - first % step; moment <= last; moment += step) {
        int64_t worked = calendar_worked(hours, moment);
        int64_t resumed = calendar_moment(hours, worked, true);
        int x = c->layout.left + (int)((worked - worked_before) * width / max64(1, worked_along));
        if (worked >= worked_before && x >= free_from && resumed != NO_MOMENT) {
            draw_date(c, x, top, bottom, resumed);
            free_from = x + ROOM_PER_DATE - 4;
        }
    }
}

void gantt_draw_axis(const chart *c, int top, int bottom) {
    const gantt_layout *layout = &c->layout;
    if (frame_has_dates(c->plan->frame)) {
        int64_t first = schedule_moment(c->plan, layout->from, true);
        int64_t last = schedule_moment(c->plan, layout->to, false);
        if (first != NO_MOMENT && last > first) {
            draw_dates(c, top, bottom, first, last);
            return;
        }
    }
    for (int64_t time = layout->from; time <= layout->to; time += layout->step) {
        draw_tick(c, gantt_x(layout, time), top, bottom,
                  format_trimmed(schedule_time(c->plan, time)).text);
    }
}
