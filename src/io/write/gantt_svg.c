/* The Gantt chart: one self-contained file without scripts. */
#include "io/write/gantt.h"
#include "io/write/svg.h"
#include "io/write/text_layout.h"
#include "io/write/writers.h"
#include "model/assembly/problem.h"

#include <string.h>

enum { TITLE_LINE = 28, SUBTITLE_LINE = 48, KEY_LINE = 70, HALF_A_LETTER = 4, NARROWEST_LABEL = 9 };

static const char DEFINITIONS[] =
    "<style>\n"
    "text{font:11px Helvetica,Arial,sans-serif;fill:#1c2128;pointer-events:none}\n"
    ".title{font-size:17px;font-weight:bold}.heading{font-weight:bold}.faint{fill:#57606a}\n"
    ".end{text-anchor:end}.middle{text-anchor:middle}.grid{stroke:#dde1e6}.band{fill:#f4f5f7}\n"
    ".work,.setup{stroke:#fff;stroke-width:.6}.setup{fill:url(#hatch)}\n"
    ".slack{fill:#8c959f}.late{fill:#c4161c}.due{fill:#1c2128;stroke:#fff;stroke-width:.8}\n"
    ".busy{fill:#afb8c1}.parts{fill:#0a6640}.deadline{fill:#1c2128}\n"
    ".down{fill:#57606a;fill-opacity:.55;pointer-events:none}\n"
    "</style>\n"
    "<defs><pattern id=\"hatch\" width=\"4\" height=\"4\" patternUnits=\"userSpaceOnUse\" "
    "patternTransform=\"rotate(45)\"><rect width=\"4\" height=\"4\" fill=\"#eef0f2\"/>"
    "<rect width=\"1.4\" height=\"4\" fill=\"#8c959f\"/></pattern></defs>\n"
    "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n";

typedef struct {
    const char *class;
    const char *shape; /* a path from the point that is marked */
    const char *meaning;
} mark;

static const mark BUSY = {"busy", "m-5 -6h12v12h-12z", "busy"};
static const mark DOWN = {"down", "m-5 -6h12v12h-12z", "not working"};
static const mark PARTS = {"parts", "m0 0l-4 8h8z", "parts ready"};
static const mark DEADLINE = {"deadline", "m-1 -8h3v16h-3z", "must finish by"};
static const mark DUE = {"due", "m-5 0l5 -6l5 6l-5 6z", "due"};

typedef struct {
    int x;
    int y;
    int width;
    int height;
} box;

static number_text length_text(const chart *c, int64_t length) {
    return format_trimmed(decimal_for_people((kb_decimal){length, c->plan->time_decimals},
                                             c->plan->frame->time_divisor));
}

static number_text date_text(int64_t moment) {
    number_text written;
    snprintf(written.text, sizeof written.text, "%s", format_moment(moment, ' ').text);
    return written;
}

static number_text time_text(const chart *c, int64_t time, bool starts) {
    return frame_has_dates(c->plan->frame) ? date_text(schedule_moment(c->plan, time, starts))
                                           : length_text(c, time);
}

static number_text promise_text(const chart *c, const scheduled_job *job, promise_kind kind) {
    return frame_has_dates(c->plan->frame) ? date_text(schedule_promised_moment(c->plan, job, kind))
                                           : length_text(c, scheduled_promise(job, kind));
}

static bool is_late(const schedule *plan, const scheduled_job *job) {
    return plan->has_due_dates && job->end > job->due;
}

/* A box is at least a pixel wide, however short the time. */
static box box_between(const chart *c, int64_t start, int64_t end, int y, int height) {
    int x = gantt_x(&c->layout, start);
    return (box){x, y, (int)max64(1, gantt_x(&c->layout, end) - x), height};
}

static void open_rect(const chart *c, const char *class, box place) {
    fprintf(c->stream, "<rect class=\"%s\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"", class,
            place.x, place.y, place.width, place.height);
}

static void draw_rect(const chart *c, const char *class, box place) {
    open_rect(c, class, place);
    fputs("/>\n", c->stream);
}

static void draw_work(const chart *c, box place, int position, const char *name, int64_t start,
                      int64_t end) {
    static const int lightness[] = {78, 73, 85};
    open_rect(c, "work", place);
    fprintf(c->stream, " fill=\"hsl(%d,62%%,%d%%)\"><title>", gantt_hue(position),
            lightness[position % 3]);
    svg_write_text(name, c->stream);
    fprintf(c->stream, ": %s to %s</title></rect>\n", time_text(c, start, end > start).text,
            time_text(c, end, false).text);
}

/* A name that must be cut follows its short name, if it has one. */
static void draw_row_name(const chart *c, const char *class, int middle, const char *name,
                          const char *short_name) {
    svg_open_text(class, c->layout.left - GANTT_MARGIN / 2, middle + HALF_A_LETTER, c->stream);
    int room = c->layout.left - 2 * GANTT_MARGIN;
    if (short_name != NULL && (svg_text_width(name) > room || strstr(name, short_name) == NULL)) {
        svg_write_text(short_name, c->stream);
        fputs(": ", c->stream);
        room -= svg_text_width(short_name) + svg_text_width(": ");
    }
    svg_write_fitted(name, room, c->stream);
    fputs("</text>\n", c->stream);
}

/* A name stands upright if more of it then fits. */
static void draw_bar_name(const chart *c, box bar, size_t job) {
    const char *name = text_at(c->plan->job_names, job);
    if (bar.width < NARROWEST_LABEL) {
        return;
    }
    if (svg_text_width(name) + GANTT_LABEL_PADDING > max64(bar.width, bar.height)) {
        name = text_at(&c->short_names, job);
    }
    bool is_upright =
        svg_text_width(name) + GANTT_LABEL_PADDING > bar.width && bar.height > bar.width;
    fprintf(c->stream, "<text class=\"middle\" y=\"%d\" transform=\"translate(%d %d)%s\">",
            HALF_A_LETTER, bar.x + bar.width / 2, bar.y + bar.height / 2,
            is_upright ? " rotate(-90)" : "");
    svg_write_fitted(name, (is_upright ? bar.height : bar.width) - GANTT_LABEL_PADDING, c->stream);
    fputs("</text>\n", c->stream);
}

static void draw_band(const chart *c, int top, int height) {
    draw_rect(c, "band", (box){c->layout.left, top, c->layout.right - c->layout.left, height});
}

static void draw_operation(const chart *c, const scheduled_operation *timed) {
    int top =
        gantt_station_top(&c->layout, schedule_station_at(c->plan, timed->machine, timed->station));
    int height = c->layout.bar_height;
    if (timed->setup > 0) {
        draw_rect(c, "setup",
                  box_between(c, schedule_setup_start(c->plan, timed), timed->start, top, height));
    }
    if (timed->end == timed->start) {
        return;
    }
    const char *name = text_at(c->plan->job_names, (size_t)timed->job);
    box bar = box_between(c, timed->start, timed->end, top, height);
    draw_work(c, bar, timed->position, name, timed->start, timed->end);
    draw_bar_name(c, bar, (size_t)timed->job);
    const scheduled_job *job = &c->plan->jobs[timed->position];
    if (is_late(c->plan, job) && timed->end == job->end) {
        draw_rect(c, "late", (box){bar.x, top + height, (int)max64(1, bar.width - 1), 3});
    }
}

static void draw_station(const chart *c, int machine, int station) {
    int place = schedule_station_at(c->plan, machine, station);
    int top = gantt_station_top(&c->layout, place);
    const char *name = schedule_machine_label(c->plan, machine);
    char numbered[128];
    snprintf(numbered, sizeof numbered, "%.100s #%d", name, station + 1);
    draw_band(c, top, c->layout.bar_height);
    draw_row_name(c, "end", top + c->layout.bar_height / 2,
                  schedule_stations_of(c->plan, machine) > 1 ? numbered : name, NULL);
}

/* Pauses are drawn over the work that they interrupt. Beyond one for each pixel they would only
 * make the file larger. */
static void draw_pauses(const chart *c, const timetable *hours, int top) {
    pause_span each = next_pause(hours, c->layout.from, c->layout.to);
    for (int left = c->layout.right - c->layout.left; left > 0 && each.from < each.to; left--) {
        draw_rect(c, "down", box_between(c, each.from, each.to, top, c->layout.bar_height));
        each = next_pause(hours, each.to, c->layout.to);
    }
}

static void draw_machines(const chart *c) {
    const schedule *plan = c->plan;
    int machines = (int)plan->machine_names->count;
    for (int k = 0; k < machines; k++) {
        for (int station = 0; station < schedule_stations_of(plan, k); station++) {
            draw_station(c, k, station);
        }
    }
    gantt_draw_axis(c, GANTT_MACHINES_TOP, c->layout.machines_bottom);
    int stations = schedule_station_at(plan, machines, 0);
    for (int place = 0; place < stations; place++) {
        if (gantt_busy_until(plan, place) > 0) {
            draw_rect(c, "busy",
                      box_between(c, 0, gantt_busy_until(plan, place),
                                  gantt_station_top(&c->layout, place), c->layout.bar_height));
        }
    }
    for (size_t i = 0; i < plan->operation_count; i++) {
        draw_operation(c, &plan->operations[i]);
    }
    for (int place = 0; plan->plant != NULL && place < stations; place++) {
        draw_pauses(c, &plan->plant->stations[place].hours, gantt_station_top(&c->layout, place));
    }
}

static void mark_time(const chart *c, mark shown, int64_t time, number_text label, int middle) {
    fprintf(c->stream, "<path class=\"%s\" d=\"M%d %d%s\"><title>%s %s</title></path>\n",
            shown.class, gantt_x(&c->layout, time), middle, shown.shape, shown.meaning, label.text);
}

/* An arrow at an end of the axis stands for a due date beyond that end. */
static mark due_mark(const gantt_layout *layout, int64_t due) {
    const char *shape = due > layout->to ? "m6 0l-8 -5v10z" : DUE.shape;
    return (mark){DUE.class, due < layout->from ? "m-6 0l8 -5v10z" : shape, DUE.meaning};
}

static int job_top(const chart *c, size_t position) {
    return c->layout.jobs_top + (int)position * GANTT_JOB_HEIGHT;
}

static void draw_job(const chart *c, size_t position) {
    const scheduled_job *job = &c->plan->jobs[position];
    const char *name = schedule_job_name(c->plan, position);
    int middle = job_top(c, position) + GANTT_JOB_HEIGHT / 2;
    draw_row_name(c, is_late(c->plan, job) ? "end late" : "end", middle, name,
                  text_at(&c->short_names, (size_t)job->job));
    draw_work(c, box_between(c, job->start, job->end, middle - 6, 12), (int)position, name,
              job->start, job->end);
    if (is_late(c->plan, job)) {
        draw_rect(c, "late", box_between(c, job->due, job->end, middle - 1, 3));
        svg_open_text("late", gantt_x(&c->layout, job->end) + 8, middle + HALF_A_LETTER, c->stream);
        fprintf(c->stream, "%s late</text>\n", length_text(c, job->lateness).text);
    } else if (schedule_job_is_due(c->plan, job)) {
        draw_rect(c, "slack", box_between(c, job->end, job->due, middle, 1));
    }
    if (job->deadline <= c->layout.to) {
        mark_time(c, DEADLINE, job->deadline, promise_text(c, job, PROMISE_DEADLINE), middle);
    }
    if (job->parts_ready > 0) {
        mark_time(c, PARTS, job->parts_ready, time_text(c, job->parts_ready, true), middle);
    }
    if (schedule_job_is_due(c->plan, job)) {
        mark_time(c, due_mark(&c->layout, job->due), job->due, promise_text(c, job, PROMISE_DUE),
                  middle);
    }
}

static void draw_jobs(const chart *c) {
    draw_row_name(c, "end heading", c->layout.jobs_top - GANTT_JOB_HEIGHT / 2,
                  c->plan->kind == KIND_JOB_SHOP ? "Products" : "Jobs", NULL);
    for (size_t position = 0; position < c->plan->job_count; position += 2) {
        draw_band(c, job_top(c, position), GANTT_JOB_HEIGHT);
    }
    gantt_draw_axis(c, c->layout.jobs_top, c->layout.jobs_bottom);
    for (size_t position = 0; position < c->plan->job_count; position++) {
        draw_job(c, position);
    }
}

/* Returns where the next entry of the key begins. */
static int explain_mark(const chart *c, int x, mark shown) {
    fprintf(c->stream, "<path class=\"%s\" d=\"M%d %d%s\"/>\n", shown.class, x + 5, KEY_LINE - 4,
            shown.shape);
    svg_draw_text("faint", x + 16, KEY_LINE, shown.meaning, c->stream);
    return x + 32 + svg_text_width(shown.meaning);
}

static void draw_key(const chart *c) {
    size_t late_count = 0;
    bool has_parts = false;
    for (size_t position = 0; position < c->plan->job_count; position++) {
        late_count += is_late(c->plan, &c->plan->jobs[position]);
        has_parts |= c->plan->jobs[position].parts_ready > 0;
    }
    int x = GANTT_MARGIN;
    if (schedule_has_setups(c->plan)) {
        draw_rect(c, "setup", (box){x, KEY_LINE - 10, 16, 12});
        svg_draw_text("faint", x + 22, KEY_LINE, "setup", c->stream);
        x += 70;
    }
    x = gantt_has_busy_time(c->plan) ? explain_mark(c, x, BUSY) : x;
    x = c->plan->plant != NULL &&
                c->plan->plant->pause_count > plant_lateness_clock(c->plan->plant)->count
            ? explain_mark(c, x, DOWN)
            : x;
    x = has_parts ? explain_mark(c, x, PARTS) : x;
    x = schedule_has_deadlines(c->plan) ? explain_mark(c, x, DEADLINE) : x;
    if (c->plan->has_due_dates) {
        x = explain_mark(c, x, (mark){DUE.class, DUE.shape, "due date"});
        draw_rect(c, "late", (box){x, KEY_LINE - 5, 16, 3});
        svg_open_text("faint", x + 22, KEY_LINE, c->stream);
        fprintf(c->stream, "late: %zu of %zu</text>\n", late_count, c->plan->job_count);
    }
}

static void write_title(const kb_result *result, FILE *stream) {
    fputs(status_name(result->outcome.status), stream);
    fputs(schedule_rests_on_same_order(&result->plan) ? " with one order" : "", stream);
    if (result->progress.has_schedule) {
        write_cost_and_bound(result, stream);
    } else {
        fputs(", no schedule", stream);
    }
}

static void draw_heading(const chart *c, const kb_result *result) {
    svg_open_text("title", GANTT_MARGIN, TITLE_LINE, c->stream);
    write_title(result, c->stream);
    fputs("</text>\n", c->stream);
    svg_open_text("faint", GANTT_MARGIN, SUBTITLE_LINE, c->stream);
    svg_write_fitted(result->source, c->layout.right - c->layout.left - 400, c->stream);
    fprintf(c->stream, ", method %s", result->outcome.method);
    const time_frame *frame = c->plan->frame;
    if (frame->unit != UNIT_UNKNOWN) {
        fprintf(c->stream, ", in %s", time_unit_names[frame->unit]);
    }
    if (frame_has_dates(frame)) {
        fprintf(c->stream, " of work from %s", format_moment(frame->start, ' ').text);
    }
    fputs("</text>\n", c->stream);
}

kb_code write_gantt_svg(const kb_result *result, FILE *stream, kb_error *error) {
    chart c = {&result->plan, gantt_lay_out(&result->plan), .stream = stream};
    if (!gantt_short_names(result->plan.job_names, &c.short_names)) {
        text_list_free(&c.short_names);
        return out_of_memory(error);
    }
    fprintf(stream,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
            "viewBox=\"0 0 %d %d\">\n<title>",
            c.layout.width, c.layout.height, c.layout.width, c.layout.height);
    write_title(result, stream);
    fprintf(stream, "</title>\n%s", DEFINITIONS);
    draw_heading(&c, result);
    if (result->progress.has_schedule) {
        draw_key(&c);
        draw_machines(&c);
        draw_jobs(&c);
    }
    fputs("</svg>\n", stream);
    text_list_free(&c.short_names);
    return finish_writing(stream, error);
}
