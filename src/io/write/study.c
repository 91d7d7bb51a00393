/* A study for people: a row for each method, in each group and overall. */
#include "io/write/study_tables.h"
#include "io/write/text_layout.h"
#include "io/write/writers.h"

#include <math.h>
#include <string.h>

static report_row standing_row(const void *group, size_t index) {
    const kb_standing *standing = &((const study_group *)group)->methods[index].shown;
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
        standing->mean_nodes > 0 ? text_cell("%.0f", standing->mean_nodes) : text_cell("-"),
    }};
}

static void write_standings(const study_group *group, FILE *stream) {
    bool has_nodes = false;
    for (size_t i = 0; i < group->method_count; i++) {
        has_nodes |= group->methods[i].shown.mean_nodes > 0;
    }
    report_table standings = {.titles = {"Method", "Runs", "Optimal", "Mean %", "Worst %",
                                         "Mean excess", "Worst excess", "Seconds",
                                         has_nodes ? "Nodes" : NULL},
                              .row_count = group->method_count,
                              .row = standing_row,
                              .context = group};
    write_table(&standings, stream);
}

static void write_group(const kb_study *study, const study_group *group, FILE *stream) {
    for (size_t i = 0; i < study->grouped_by.count; i++) {
        const char *value = text_at(&group->values, i);
        fputs(i == 0 ? "\n" : ", ", stream);
        write_printable(text_at(&study->grouped_by, i), stream);
        fputs(" = ", stream);
        write_printable(value[0] != '\0' ? value : "(none)", stream);
    }
    write_standings(group, stream);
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
    for (size_t i = 0; i < study->whole.method_count; i++) {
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
    write_files(study, stream);
    for (size_t i = 0; i < study->group_count; i++) {
        write_group(study, &study->groups[i], stream);
    }
    fputs(study->group_count > 0 ? "\nAll files" : "", stream);
    write_standings(&study->whole, stream);
    if (study->whole.method_count > 0) {
        write_footnotes(study, stream);
    }
}

kb_code kb_study_write(const kb_study *study, kb_format format, FILE *stream, kb_error *error) {
    switch (format) {
    case KB_FORMAT_TEXT:
        write_text(study, stream);
        return finish_writing(stream, error);
    case KB_FORMAT_JSON:
        return study_tables_write_json(study, stream, error);
    case KB_FORMAT_CSV:
        return study_tables_write_csv(study, stream, error);
    default:
        return FAIL(error, KB_ERROR_OPTION, "a study is written as text, JSON or CSV");
    }
}
