/* The result as a planner reads it: status, cost, then a table of the jobs. */
#include "io/utf8.h"
#include "io/writers.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

typedef struct {
    char text[KB_DECIMAL_TEXT_SIZE];
} number_text;

static number_text format(kb_decimal number) {
    number_text formatted;
    kb_decimal_format(number, formatted.text);
    return formatted;
}

static const char *const stop_phrases[] = {
    [KB_STOP_FINISHED] = "the method does not prove optimality",
    [KB_STOP_TIME_LIMIT] = "stopped at the time limit",
    [KB_STOP_GAP] = "stopped within the gap asked for",
    [KB_STOP_INTERRUPT] = "interrupted",
};

static void write_summary(const kb_result *result, FILE *stream) {
    const kb_outcome *outcome = &result->outcome;
    const kb_progress *progress = &result->progress;
    bool optimal = outcome->status == KB_STATUS_OPTIMAL;
    fprintf(stream, "Status:       %s (%s)\n", optimal ? "optimal" : "feasible",
            optimal ? "proven: no schedule costs less" : stop_phrases[outcome->stopped_by]);
    fprintf(stream, "Cost:         %s (%s)\n", format(progress->value).text, outcome->objective);
    if (!optimal) {
        /* Rounded up, so that a gap never reads as smaller than it is. */
        kb_decimal percent = {(int64_t)ceil(progress->gap * 1e4), 2};
        fprintf(stream, "Lower bound:  %s (gap %s%%)\n", format(progress->lower_bound).text,
                format(percent).text);
    }
    kb_decimal seconds = {llround(progress->seconds * 1e3), 3};
    fprintf(stream, "Method:       %s (%" PRId64 " node%s, %s s, %d thread%s)\n", outcome->method,
            progress->nodes, progress->nodes == 1 ? "" : "s", format(seconds).text,
            outcome->threads, outcome->threads == 1 ? "" : "s");
}

enum { FINISH, DUE, LATENESS, COST, FIGURE_COUNT };
static const char *const figure_titles[FIGURE_COUNT] = {"Finish", "Due", "Lateness", "Cost"};
static const char JOB_TITLE[] = "Job";

static number_text format_figure(const schedule *plan, size_t position, int figure) {
    const scheduled_job *job = &plan->jobs[position];
    const int64_t values[FIGURE_COUNT] = {job->end, job->due, job->end - job->due, job->cost};
    return format(
        (kb_decimal){values[figure], figure == COST ? plan->cost_decimals : plan->time_decimals});
}

typedef struct {
    size_t name;
    size_t figures[FIGURE_COUNT]; /* 0 for one that is not shown */
} column_widths;

static size_t wider(size_t width, const char *text) {
    size_t length = utf8_length(text);
    return length > width ? length : width;
}

static column_widths measure(const schedule *plan) {
    column_widths widths = {.name = strlen(JOB_TITLE)};
    for (size_t position = 0; position < plan->job_count; position++) {
        widths.name = wider(widths.name, schedule_job_name(plan, position));
    }
    for (int figure = 0; figure < FIGURE_COUNT; figure++) {
        if (!plan->has_due_dates && (figure == DUE || figure == LATENESS)) {
            continue;
        }
        size_t width = strlen(figure_titles[figure]);
        for (size_t position = 0; position < plan->job_count; position++) {
            width = wider(width, format_figure(plan, position, figure).text);
        }
        widths.figures[figure] = width;
    }
    return widths;
}

static void write_name(const char *name, size_t width, FILE *stream) {
    for (const char *at = name; *at != '\0'; at++) {
        fputc(printable(*at), stream);
    }
    fprintf(stream, "%*s", (int)(width - utf8_length(name)), "");
}

static void write_figure(const char *text, size_t width, FILE *stream) {
    if (width > 0) {
        fprintf(stream, "  %*s", (int)width, text);
    }
}

static void write_jobs(const schedule *plan, FILE *stream) {
    column_widths widths = measure(plan);
    write_name(JOB_TITLE, widths.name, stream);
    for (int figure = 0; figure < FIGURE_COUNT; figure++) {
        write_figure(figure_titles[figure], widths.figures[figure], stream);
    }
    fputc('\n', stream);
    for (size_t position = 0; position < plan->job_count; position++) {
        write_name(schedule_job_name(plan, position), widths.name, stream);
        for (int figure = 0; figure < FIGURE_COUNT; figure++) {
            write_figure(format_figure(plan, position, figure).text, widths.figures[figure],
                         stream);
        }
        fputc('\n', stream);
    }
}

void write_result_text(const kb_result *result, FILE *stream) {
    write_summary(result, stream);
    fputc('\n', stream);
    write_jobs(&result->plan, stream);
    for (size_t i = 0; i < result->statistic_count; i++) {
        const kb_statistic *statistic = &result->statistics[i];
        fprintf(stream, "%s  %-32s %15" PRId64 "\n", i == 0 ? "\nStatistics\n" : "",
                statistic->name, statistic->value);
    }
}
