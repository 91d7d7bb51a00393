/* The chart is plain HTML, with places in percent of its width. So it needs no script, and a script
 * can zoom it by changing that width. */
#include "io/write/report_chart.h"

#include "io/write/gantt.h"
#include "io/write/schedule_tables.h"
#include "io/write/svg.h"

#include <math.h>

enum {
    MOST_DAYS = 400,
    STEPS_WITHOUT_DAYS = 25,
    STEPS_IN_A_GROUP = 5,
    PERIODS_IN_A_TABLE = 25,
    MOST_PAUSES = 1000
};

/* A working day, or without dates a round length of time. The chart zooms to a group of them. */
typedef struct {
    int64_t from;
    int64_t day; /* its first moment, or NO_MOMENT */
    bool begins_group;
} period;

typedef struct {
    const schedule *plan;
    FILE *stream;
    int count;
    period periods[MOST_DAYS + 2]; /* and one more, at which the last ends */
    text_list short_names;
    size_t *rows;
} chart_writer;

static int64_t time_at(const schedule *plan, int64_t moment) {
    const time_frame *frame = plan->frame;
    int64_t seconds =
        calendar_worked(&frame->hours, moment) - calendar_worked(&frame->hours, frame->start);
    return llround((double)max64(seconds, 0) * pow(10, plan->time_decimals) *
                   (double)frame->time_divisor / (double)frame_length_of(frame, frame->unit));
}

/* False if the plan has no dates, or too many days. */
static bool divide_into_days(chart_writer *self, int64_t end) {
    const schedule *plan = self->plan;
    int64_t last = frame_has_dates(plan->frame) ? schedule_moment(plan, end, false) : NO_MOMENT;
    if (last == NO_MOMENT || last - plan->frame->start >= (int64_t)MOST_DAYS * DAY) {
        return false;
    }
    int64_t day = plan->frame->start - plan->frame->start % DAY;
    for (; day < last; day += DAY) {
        if (time_at(plan, day + DAY) > time_at(plan, day)) {
            bool begins_week =
                self->count == 0 || self->periods[self->count - 1].day / WEEK != day / WEEK;
            self->periods[self->count++] = (period){time_at(plan, day), day, begins_week};
        }
    }
    self->periods[self->count].from = time_at(plan, day);
    return self->count > 0;
}

static void divide_time(chart_writer *self) {
    const schedule *plan = self->plan;
    int64_t end = max64(plan->brief.figures[KB_PLAN_FOUND].last_finish, 1);
    if (divide_into_days(self, end)) {
        return;
    }
    int64_t first = gantt_has_busy_time(plan) ? 0 : end - 1;
    for (size_t i = 0; i < plan->operation_count; i++) {
        first = min64(first, schedule_setup_start(plan, &plan->operations[i]));
    }
    int64_t divisor = plan->frame->time_divisor;
    int64_t step = divisor * gantt_round_step((end - first - 1) / STEPS_WITHOUT_DAYS / divisor + 1);
    for (int64_t time = first - first % step;; time += step, self->count++) {
        self->periods[self->count] = (period){time, NO_MOMENT, self->count % STEPS_IN_A_GROUP == 0};
        if (time >= end) {
            return;
        }
    }
}

static number_text percent_along(const chart_writer *self, int64_t length) {
    return format_trimmed(
        (kb_decimal){(int64_t)((wide_int)length * 1000000 /
                               (self->periods[self->count].from - self->periods->from)),
                     4});
}

static int64_t on_axis(const chart_writer *self, int64_t time) {
    return min64(max64(time, self->periods->from), self->periods[self->count].from) -
           self->periods->from;
}

/* Leaves the style open for more. */
static void open_box(const chart_writer *self, const char *class, int64_t from, int64_t to) {
    fprintf(self->stream, "<div class=\"%s\" style=\"left:%s%%;width:%s%%", class,
            percent_along(self, on_axis(self, from)).text,
            percent_along(self, on_axis(self, to) - on_axis(self, from)).text);
}

static void write_cell_text(report_cell cell, FILE *stream) {
    svg_write_text(cell_text(&cell), stream);
}

static void write_period_name(const chart_writer *self, const period *own) {
    if (own->day != NO_MOMENT) {
        fprintf(self->stream, "%s %d<span> %s</span>", weekday_name(own->day),
                moment_parts(own->day).tm_mday, month_name(own->day));
    } else {
        write_cell_text(time_cell(self->plan, own->from, true), self->stream);
    }
}

static void write_axis(const chart_writer *self) {
    const period *end = &self->periods[self->count];
    fputs("<div class=\"axis\">", self->stream);
    for (const period *own = self->periods, *next = own + 1; own < end; own = next++) {
        while (next < end && !next->begins_group) {
            next++;
        }
        open_box(self, "group", own->from, next->from);
        fprintf(self->stream, "\"><span>%s ", own->day != NO_MOMENT ? "Week of" : "From");
        write_period_name(self, own);
        fputs("</span></div>", self->stream);
    }
    for (const period *own = self->periods; own < end; own++) {
        open_box(self, "period", own->from, own[1].from);
        fputs("\"><span>", self->stream);
        write_period_name(self, own);
        fputs("</span></div>", self->stream);
    }
    fputs("</div>\n", self->stream);
}

static void write_bar(const chart_writer *self, size_t index) {
    const schedule *plan = self->plan;
    const scheduled_operation *timed = &plan->operations[index];
    const char *name = text_at(plan->job_names, (size_t)timed->job);
    if (timed->setup > 0) {
        open_box(self, "setup", schedule_setup_start(plan, timed), timed->start);
        fputs("\"></div>", self->stream);
    }
    open_box(self, schedule_job_is_late(plan, &plan->jobs[timed->position]) ? "bar late" : "bar",
             timed->start, timed->end);
    fprintf(self->stream, ";--hue:%d\" data-job=\"%d\" title=\"", gantt_hue(timed->position),
            timed->position);
    svg_write_text(name, self->stream);
    fputs(": ", self->stream);
    write_cell_text(time_cell(plan, timed->start, timed->end > timed->start), self->stream);
    fputs(" to ", self->stream);
    write_cell_text(time_cell(plan, timed->end, false), self->stream);
    fputs("\"><span>", self->stream);
    svg_write_text(text_at(&self->short_names, (size_t)timed->job), self->stream);
    fputs("</span></div>\n", self->stream);
}

static void write_lane(const chart_writer *self, int machine, int station, size_t count) {
    const schedule *plan = self->plan;
    const timetable *hours = schedule_hours(plan, machine, station);
    int64_t end = self->periods[self->count].from;
    fputs("<div class=\"lane\">", self->stream);
    open_box(self, "down", 0, gantt_busy_until(plan, schedule_station_at(plan, machine, station)));
    fputs("\"></div>", self->stream);
    for (size_t i = 0; i < count; i++) {
        if (plan->operations[self->rows[i]].station == station) {
            write_bar(self, self->rows[i]);
        }
    }
    pause_span pause = next_pause(hours, self->periods->from, end);
    for (int left = MOST_PAUSES; left > 0 && pause.from < pause.to; left--) {
        open_box(self, "down", pause.from, pause.to);
        fputs("\"></div>", self->stream);
        pause = next_pause(hours, pause.to, end);
    }
    fputs("</div>\n", self->stream);
}

static void write_lane_names(const chart_writer *self) {
    const schedule *plan = self->plan;
    fputs("<div class=\"names\">", self->stream);
    for (int k = 0; k < (int)plan->machine_names->count; k++) {
        for (int station = 0; station < schedule_stations_of(plan, k); station++) {
            fputs("<div>", self->stream);
            svg_write_text(schedule_machine_label(plan, k), self->stream);
            if (schedule_stations_of(plan, k) > 1) {
                fprintf(self->stream, " #%d", station + 1);
            }
            fputs("</div>", self->stream);
        }
    }
    fputs("</div>\n", self->stream);
}

/* A name stands upright in a narrow bar. The page's font is wider than that of the SVG chart. */
static int lane_height(const chart_writer *self) {
    enum { LOWEST = 44, HIGHEST = 130, MARGINS = 14 };
    int64_t widest = 0;
    for (size_t i = 0; i < self->short_names.count; i++) {
        widest = max64(widest, svg_text_width(text_at(&self->short_names, i)));
    }
    return (int)min64(max64(widest * 9 / 8 + MARGINS, LOWEST), HIGHEST);
}

static void write_chart(const chart_writer *self) {
    const schedule *plan = self->plan;
    fputs("<section id=\"chart\"><h2>The plan</h2>\n"
          "<p class=\"controls\" hidden><label>Show <select id=\"zoom\"><option>The whole "
          "plan</option></select></label> "
          "<label>Highlight <select id=\"job\"><option "
          "value=\"\">Nothing</option></select></label> <output></output></p>\n",
          self->stream);
    fprintf(self->stream, "<div class=\"chart\" style=\"--lane:%dpx\">", lane_height(self));
    write_lane_names(self);
    fputs("<div class=\"window\"><div class=\"lanes\">\n", self->stream);
    write_axis(self);
    for (int k = 0; k < (int)plan->machine_names->count; k++) {
        size_t count = work_on_machine(plan, k, self->rows);
        for (int station = 0; station < schedule_stations_of(plan, k); station++) {
            write_lane(self, k, station, count);
        }
    }
    for (size_t position = 0; position < plan->job_count; position++) {
        const scheduled_job *job = &plan->jobs[position];
        if (schedule_job_is_due(plan, job) && job->due <= self->periods[self->count].from) {
            open_box(self, "due", job->due, job->due);
            fprintf(self->stream, "\" data-job=\"%zu\"></div>", position);
        }
    }
    fputs("</div></div></div>\n<p class=\"key\"><i class=\"late\"></i> late <i "
          "class=\"setup\"></i> setup "
          "<i class=\"down\"></i> not available</p></section>\n",
          self->stream);
}

static int64_t uptime_within(const timetable *hours, int64_t from, int64_t to) {
    return from < to ? uptime_until(hours, to) - uptime_until(hours, from) : 0;
}

static void write_load(const chart_writer *self, int machine, const period *own, int64_t work) {
    const schedule *plan = self->plan;
    double available = 0;
    for (int station = 0; station < schedule_stations_of(plan, machine); station++) {
        int64_t busy_until = gantt_busy_until(plan, schedule_station_at(plan, machine, station));
        available += (double)uptime_within(schedule_hours(plan, machine, station),
                                           max64(own->from, busy_until), own[1].from);
    }
    if (available > 0) {
        long percent = lround(100 * (double)work / available);
        fprintf(self->stream, "<td style=\"--load:%ld%%\">%ld%%</td>", percent, percent);
    } else {
        fputs("<td>off</td>", self->stream);
    }
}

static void write_machine_loads(const chart_writer *self, int machine, const period *first,
                                int length) {
    const schedule *plan = self->plan;
    int64_t work[PERIODS_IN_A_TABLE] = {0};
    size_t count = work_on_machine(plan, machine, self->rows);
    for (size_t i = 0; i < count; i++) {
        const scheduled_operation *timed = &plan->operations[self->rows[i]];
        int64_t begin = schedule_setup_start(plan, timed);
        for (int at = 0; at < length && first[at].from < timed->end; at++) {
            work[at] +=
                uptime_within(schedule_hours(plan, machine, timed->station),
                              max64(begin, first[at].from), min64(timed->end, first[at + 1].from));
        }
    }
    fputs("<tr><th>", self->stream);
    svg_write_text(schedule_machine_label(plan, machine), self->stream);
    fputs("</th>", self->stream);
    for (int at = 0; at < length; at++) {
        write_load(self, machine, &first[at], work[at]);
    }
    fputs("</tr>\n", self->stream);
}

static void write_load_table(const chart_writer *self, const period *first, int length) {
    fputs("<div class=\"wide\"><table><thead><tr><th></th>", self->stream);
    for (const period *own = first; own < first + length; own++) {
        fputs(own->begins_group ? "<th class=\"first\">" : "<th>", self->stream);
        write_period_name(self, own);
        fputs("</th>", self->stream);
    }
    fputs("</tr></thead><tbody>\n", self->stream);
    for (int k = 0; k < (int)self->plan->machine_names->count; k++) {
        write_machine_loads(self, k, first, length);
    }
    fputs("</tbody></table></div>\n", self->stream);
}

/* Each table has as many periods as fit across a printed page. */
static void write_loads(const chart_writer *self) {
    fprintf(self->stream, "<section id=\"loads\"><h2>Load %s</h2>",
            self->periods->day != NO_MOMENT ? "by day" : "over time");
    for (int at = 0; at < self->count; at += PERIODS_IN_A_TABLE) {
        write_load_table(self, &self->periods[at],
                         (int)min64(self->count - at, PERIODS_IN_A_TABLE));
    }
    fputs("</section>\n", self->stream);
}

bool write_report_chart(const schedule *plan, FILE *stream) {
    chart_writer self = {plan, stream, .rows = calloc(plan->operation_count + 1, sizeof(size_t))};
    bool has_room = self.rows != NULL && gantt_short_names(plan->job_names, &self.short_names);
    if (has_room) {
        divide_time(&self);
        write_chart(&self);
        write_loads(&self);
    }
    text_list_free(&self.short_names);
    free(self.rows);
    return has_room;
}
