/* A study: a row for each method as text or CSV, and every run too as JSON. */
#include "model/study.h"
#include "io/write/json_buffer.h"
#include "io/write/text_layout.h"
#include "io/write/writers.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    const char *key;
    double value; /* NaN if there is none */
    bool is_count;
} figure;

enum { STANDING_FIGURES = 14 };

typedef struct {
    figure items[STANDING_FIGURES];
} standing_figures;

static standing_figures figures_of(const kb_standing *s) {
    return (standing_figures){{{"runs", (double)s->runs, true},
                               {"optimal", (double)s->optimal, true},
                               {"unscheduled", (double)s->unscheduled, true},
                               {"cut_short", (double)s->cut_short, true},
                               {"skipped", (double)s->skipped, true},
                               {"mean_percent_at_least", s->mean_percent.at_least, false},
                               {"mean_percent_at_most", s->mean_percent.at_most, false},
                               {"worst_percent_at_least", s->worst_percent.at_least, false},
                               {"worst_percent_at_most", s->worst_percent.at_most, false},
                               {"mean_excess_at_least", s->mean_excess.at_least, false},
                               {"mean_excess_at_most", s->mean_excess.at_most, false},
                               {"worst_excess_at_least", s->worst_excess.at_least, false},
                               {"worst_excess_at_most", s->worst_excess.at_most, false},
                               {"mean_seconds", s->mean_seconds, false}}};
}

static json_t *real_or_null(double value) {
    return isnan(value) ? json_null() : json_real(value);
}

static json_t *json_of(figure shown) {
    return shown.is_count ? json_integer((json_int_t)shown.value) : real_or_null(shown.value);
}

static void put_standing(json_buffer *out, const kb_standing *standing) {
    put_opening(out, NULL, "{");
    put_string(out, "method", standing->method);
    standing_figures figures = figures_of(standing);
    for (size_t i = 0; i < STANDING_FIGURES; i++) {
        put_value(out, figures.items[i].key, json_of(figures.items[i]));
    }
    put_closing(out, "}");
}

static void put_file(json_buffer *out, const char *name, const study_file *file) {
    put_opening(out, NULL, "{");
    put_string(out, "file", name);
    put_string(out, "status", status_name(file->status));
    put_string(out, "objective", file->objective);
    put_number_or_null(out, "value", file->best.value, file->best.has_schedule);
    put_number(out, "lower_bound", file->best.lower_bound);
    put_closing(out, "}");
}

static void put_run(json_buffer *out, const kb_study *study, const study_run *run) {
    const study_file *file = &study->files[run->file];
    const kb_entry *entry = &run->entry;
    kb_range percent = run->has_schedule && has_percentages(file)
                           ? excess_percent(entry, &file->best)
                           : (kb_range){(double)NAN, (double)NAN};
    put_opening(out, NULL, "{");
    put_string(out, "file", text_at(&study->file_names, run->file));
    put_string(out, "method", study->methods[run->method].shown.method);
    put_number_or_null(out, "value", entry->value, run->has_schedule);
    put_number_or_null(out, "excess_at_least", entry->excess_at_least, run->has_schedule);
    put_number_or_null(out, "excess_at_most", entry->excess_at_most, run->has_schedule);
    put_value(out, "percent_at_least", real_or_null(percent.at_least));
    put_value(out, "percent_at_most", real_or_null(percent.at_most));
    put_value(out, "seconds", run->has_schedule ? real_or_null(entry->seconds) : json_null());
    put_string(out, "stopped_by", run->has_schedule ? stop_name(entry->stopped_by) : NULL);
    put_closing(out, "}");
}

static kb_code write_json(const kb_study *study, FILE *stream, kb_error *error) {
    json_buffer out = {.stream = stream};
    put_opening(&out, NULL, "{");
    put_opening(&out, "methods", "[");
    for (size_t i = 0; i < study->method_count; i++) {
        put_standing(&out, kb_study_standing(study, i));
    }
    put_closing(&out, "]");
    put_opening(&out, "files", "[");
    for (size_t file = 0; file < study->file_names.count; file++) {
        if (study->files[file].objective != NULL) {
            put_file(&out, text_at(&study->file_names, file), &study->files[file]);
        }
    }
    put_closing(&out, "]");
    put_opening(&out, "runs", "[");
    for (size_t i = 0; i < study->run_count; i++) {
        put_run(&out, study, &study->runs[i]);
    }
    put_closing(&out, "]");
    return finish_json(&out, error);
}

/* Jansson writes the figures, so that they are those of the JSON whatever the locale. */
static bool write_row(const kb_standing *standing, FILE *stream) {
    standing_figures figures = figures_of(standing);
    bool has_room = write_name_cell(standing->method, stream);
    for (size_t i = 0; has_room && i < STANDING_FIGURES; i++) {
        char *text = encode_json(json_of(figures.items[i]), 0);
        has_room = text != NULL;
        fputs(has_room && !isnan(figures.items[i].value) ? text : "", stream);
        fputs(i + 1 < STANDING_FIGURES ? "," : "\r\n", stream);
        free(text);
    }
    return has_room;
}

static kb_code write_csv(const kb_study *study, FILE *stream, kb_error *error) {
    standing_figures headings = figures_of(&(kb_standing){0});
    fputs("method", stream);
    for (size_t i = 0; i < STANDING_FIGURES; i++) {
        fprintf(stream, ",%s", headings.items[i].key);
    }
    fputs("\r\n", stream);
    bool has_room = true;
    for (size_t i = 0; has_room && i < study->method_count; i++) {
        has_room = write_row(kb_study_standing(study, i), stream);
    }
    return has_room ? finish_writing(stream, error) : out_of_memory(error);
}

static report_row standing_row(const void *study, size_t index) {
    const kb_standing *standing = kb_study_standing(study, index);
    double seconds = standing->mean_seconds;
    return (report_row){{
        name_cell(standing->method),
        text_cell("%zu", standing->runs),
        text_cell("%zu", standing->optimal),
        real_range_cell(standing->mean_percent),
        real_range_cell(standing->worst_percent),
        real_range_cell(standing->mean_excess),
        real_range_cell(standing->worst_excess),
        text_cell("%s", isnan(seconds) ? "-" : format_seconds(seconds).text),
    }};
}

static void write_files(const kb_study *study, FILE *stream) {
    size_t run = 0;
    size_t proven = 0;
    const char *goal = NULL;
    for (size_t i = 0; i < study->file_names.count; i++) {
        const study_file *file = &study->files[i];
        if (file->objective != NULL) {
            run++;
            proven += file->status == KB_STATUS_OPTIMAL || file->status == KB_STATUS_INFEASIBLE;
            bool agrees = goal == NULL || strcmp(goal, file->objective) == 0;
            goal = agrees ? file->objective : "not the same for all files";
        }
    }
    fprintf(stream, "%-*s%zu", SUMMARY_LABEL_WIDTH, "Files:", run);
    if (run < study->file_names.count) {
        fprintf(stream, " of %zu", study->file_names.count);
    }
    fprintf(stream, "\n%-*s%zu\n", SUMMARY_LABEL_WIDTH, "Proven:", proven);
    if (goal != NULL) {
        fprintf(stream, "%-*s%s\n", SUMMARY_LABEL_WIDTH, "Objective:", goal);
    }
}

/* `method` may be empty. A blank line comes before the first footnote. */
static void write_footnote(const char *method, const char *text, size_t count, bool *is_first,
                           FILE *stream) {
    if (count > 0) {
        fputs(*is_first ? "\n" : "", stream);
        write_printable(method, stream);
        fprintf(stream, "%s: %zu.\n", text, count);
        *is_first = false;
    }
}

static void write_footnotes(const kb_study *study, FILE *stream) {
    size_t left_out = 0;
    for (size_t i = 0; i < study->file_names.count; i++) {
        left_out += study->files[i].objective != NULL && !has_percentages(&study->files[i]);
    }
    bool is_first = true;
    write_footnote("", "Percentages leave out the files whose optimum is not proven to be above 0",
                   left_out, &is_first, stream);
    for (size_t i = 0; i < study->method_count; i++) {
        const kb_standing *each = kb_study_standing(study, i);
        write_footnote(each->method, ", runs that miss a hard deadline and are not in its figures",
                       each->unscheduled, &is_first, stream);
        write_footnote(each->method, ", runs that were cut short", each->cut_short, &is_first,
                       stream);
        write_footnote(each->method, ", files on which it was stopped before running",
                       each->skipped, &is_first, stream);
    }
}

static void write_text(const kb_study *study, FILE *stream) {
    report_table standings = {.titles = {"Method", "Runs", "Optimal", "Mean %", "Worst %",
                                         "Mean excess", "Worst excess", "Seconds"},
                              .row_count = study->method_count,
                              .row = standing_row,
                              .context = study};
    write_files(study, stream);
    write_table(&standings, stream);
    if (study->method_count > 0) {
        write_footnotes(study, stream);
    }
}

kb_code kb_study_write(const kb_study *study, kb_format format, FILE *stream, kb_error *error) {
    switch (format) {
    case KB_FORMAT_TEXT:
        write_text(study, stream);
        return finish_writing(stream, error);
    case KB_FORMAT_JSON:
        return write_json(study, stream, error);
    case KB_FORMAT_CSV:
        return write_csv(study, stream, error);
    default:
        return FAIL(error, KB_ERROR_OPTION, "a study is written as text, JSON or CSV");
    }
}
