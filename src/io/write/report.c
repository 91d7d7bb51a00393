/* The plan as one HTML page. Names reach it only as escaped text, and never within the script. */
#include "io/write/briefing_text.h"
#include "io/write/report_chart.h"
#include "io/write/svg.h"
#include "io/write/writers.h"

#include <string.h>

/* The build makes these from report.css and report.js. */
extern const unsigned char report_css[], report_js[];

static void write_element(const char *tag, const char *attributes, const char *text, FILE *stream) {
    fprintf(stream, "<%s%s>", tag, attributes);
    svg_write_text(text, stream);
    fprintf(stream, "</%s>", tag);
}

static const char *alignment(const report_table *report, int column) {
    return column > 0 && column == report->words_column ? " class=\"words\""
           : table_aligns_left(report, column)          ? ""
                                                        : " class=\"right\"";
}

static void write_titles(const report_table *report, FILE *stream) {
    fputs("<thead><tr>", stream);
    for (int column = 0; column < REPORT_COLUMNS; column++) {
        if (report->titles[column] != NULL) {
            write_element("th", alignment(report, column), report->titles[column], stream);
        }
    }
    for (size_t column = 0; column < table_carried_count(report); column++) {
        if (table_carries(report, column)) {
            write_element("th", " class=\"carried\"", text_at(&report->carried->headings, column),
                          stream);
        }
    }
    fputs("</tr></thead>\n", stream);
}

static void write_row(const report_table *report, size_t index, FILE *stream) {
    report_row row = report->row(report->context, index);
    row_subject subject = {0};
    fputs("<tr", stream);
    if (report->subject != NULL) {
        subject = report->subject(report->context, index);
        fprintf(stream, " data-job=\"%d\"%s", subject.position,
                subject.is_late ? " class=\"late\"" : "");
    }
    fputc('>', stream);
    for (int column = 0; column < REPORT_COLUMNS; column++) {
        if (report->titles[column] != NULL) {
            write_element("td", alignment(report, column), cell_text(&row.cells[column]), stream);
        }
    }
    for (size_t column = 0; column < table_carried_count(report); column++) {
        if (table_carries(report, column)) {
            write_element("td", " class=\"carried\"",
                          carried_cell(report->carried, subject.sheet_row, column), stream);
        }
    }
    fputs("</tr>\n", stream);
}

/* Shows `count` rows of the table: those that `chosen` lists, or with NULL the first. */
static void write_rows(const report_table *report, const size_t *chosen, size_t count,
                       FILE *stream) {
    fputs("<div class=\"wide\"><table>", stream);
    write_titles(report, stream);
    for (size_t row = 0; row < count; row++) {
        write_row(report, chosen != NULL ? chosen[row] : row, stream);
    }
    fputs("</table></div>\n", stream);
}

static void write_section(const char *id, const char *title, report_table report, FILE *stream) {
    if (report.row_count > 0) {
        fprintf(stream, "<section id=\"%s\"><h2>%s</h2>", id, title);
        write_rows(&report, NULL, report.row_count, stream);
        fputs("</section>\n", stream);
    }
}

static void write_lines(const char *class, const text_list *lines, FILE *stream) {
    fprintf(stream, "<dl class=\"%s\">", class);
    for (size_t i = 0; i < lines->count; i += 2) {
        fputs("<div>", stream);
        write_element("dt", "", text_at(lines, i), stream);
        write_element("dd", "", text_at(lines, i + 1), stream);
        fputs("</div>\n", stream);
    }
    fputs("</dl>\n", stream);
}

static bool write_machine_lists(const schedule *plan, FILE *stream) {
    size_t *rows = calloc(plan->operation_count + 1, sizeof *rows);
    report_table work = work_table(plan);
    work.titles[MACHINE_COLUMN] = NULL;
    for (int k = 0; rows != NULL && k < (int)plan->machine_names->count; k++) {
        fprintf(stream, "<section class=\"list\" id=\"machine-%d\">", k);
        write_element("h2", "", schedule_machine_label(plan, k), stream);
        write_rows(&work, rows, work_on_machine(plan, k, rows), stream);
        fputs("</section>\n", stream);
    }
    free(rows);
    return rows != NULL;
}

static void write_links(const schedule *plan, const char *jobs, FILE *stream) {
    fprintf(
        stream,
        "<nav><a href=\"#chart\">The plan</a><a href=\"#loads\">Load</a><a href=\"#jobs\">%s</a>",
        jobs);
    for (int k = 0; k < (int)plan->machine_names->count; k++) {
        char link[32];
        snprintf(link, sizeof link, " href=\"#machine-%d\"", k);
        write_element("a", link, schedule_machine_label(plan, k), stream);
    }
    fputs("</nav>\n", stream);
}

static bool write_plan(const schedule *plan, FILE *stream) {
    const char *jobs = plan->kind == KIND_JOB_SHOP ? "Products" : "Jobs";
    write_links(plan, jobs, stream);
    fputs("<div class=\"beside\">", stream);
    write_section("dates", "Earlier dates", dates_table(plan), stream);
    write_section("plans", "Compared", plans_table(plan), stream);
    write_section("machines", "Machines", load_table(plan), stream);
    fputs("</div>\n", stream);
    bool has_room = write_report_chart(plan, stream);
    write_section("late", "Why they are late", late_table(plan), stream);
    write_section("jobs", jobs, job_table(plan), stream);
    return has_room && write_machine_lists(plan, stream);
}

static void write_head(const kb_result *result, FILE *stream) {
    const char *slash = strrchr(result->source, '/');
    const char *name = slash != NULL ? slash + 1 : result->source;
    const time_frame *frame = result->plan.frame;
    fputs("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
          "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
          "img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
          "<link rel=\"icon\" href=\"data:,\">\n",
          stream);
    write_element("title", "", name, stream);
    fprintf(stream, "\n<style>\n%s</style></head><body>\n", report_css);
    write_element("h1", "", name, stream);
    fprintf(stream, "\n<p class=\"status\">The plan is %s", status_name(result->outcome.status));
    if (result->progress.has_schedule) {
        write_cost_and_bound(result, stream);
    }
    if (frame_has_dates(frame)) {
        fprintf(stream, ". It starts on %s %s", weekday_name(frame->start),
                format_moment(frame->start, ' ').text);
    }
    if (frame->unit != UNIT_UNKNOWN) {
        fprintf(stream, ". Times are in %s", time_unit_names[frame->unit]);
    }
    fputs(".</p>\n", stream);
}

kb_code write_report(const kb_result *result, FILE *stream, kb_error *error) {
    text_list headlines = {0};
    text_list details = {0};
    bool has_room =
        list_headlines(&result->plan, &headlines) && list_result_summary(result, &details);
    if (has_room) {
        write_head(result, stream);
        write_lines("headlines", &headlines, stream);
        has_room = !result->progress.has_schedule || write_plan(&result->plan, stream);
        fputs("<section id=\"details\"><h2>How this plan was made</h2>", stream);
        write_lines("details", &details, stream);
        fputs("</section>\n", stream);
        fprintf(stream, "<script>\n%s</script></body></html>\n", report_js);
    }
    text_list_free(&headlines);
    text_list_free(&details);
    return has_room ? finish_writing(stream, error) : out_of_memory(error);
}
