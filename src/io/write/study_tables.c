#include "io/write/study_tables.h"

#include "io/write/row_writer.h"
#include "io/write/writers.h"

#include <limits.h>
#include <math.h>

static const text_list NOTHING = {0};

static void put_standing(row_writer *out, const kb_standing *s) {
    row_put_text(out, "method", s->method);
    row_put_count(out, "runs", s->runs);
    row_put_count(out, "optimal", s->optimal);
    row_put_count(out, "unscheduled", s->unscheduled);
    row_put_count(out, "cut_short", s->cut_short);
    row_put_count(out, "skipped", s->skipped);
    row_put_real(out, "mean_percent_at_least", s->mean_percent.at_least);
    row_put_real(out, "mean_percent_at_most", s->mean_percent.at_most);
    row_put_real(out, "worst_percent_at_least", s->worst_percent.at_least);
    row_put_real(out, "worst_percent_at_most", s->worst_percent.at_most);
    row_put_real(out, "mean_excess_at_least", s->mean_excess.at_least);
    row_put_real(out, "mean_excess_at_most", s->mean_excess.at_most);
    row_put_real(out, "worst_excess_at_least", s->worst_excess.at_least);
    row_put_real(out, "worst_excess_at_most", s->worst_excess.at_most);
    row_put_real(out, "mean_seconds", s->mean_seconds);
    row_put_real(out, "mean_nodes", s->mean_nodes);
}

/* Each of the next four functions writes all rows of a table. For a header, it writes one that has
 * nothing in it. */
typedef void table_layout(row_writer *out, const kb_study *study);

static bool is_header(const row_writer *out) {
    return out->form == ROW_AS_KEYS || out->form == ROW_AS_HEADER;
}

static void put_group(row_writer *out, const text_list *headings, const study_group *group) {
    for (size_t i = 0; i < (is_header(out) ? 1 : group->method_count); i++) {
        row_begin(out);
        row_put_columns(out, "group", headings, &group->values);
        put_standing(out, is_header(out) ? &(kb_standing){0} : &group->methods[i].shown);
        row_end(out);
    }
}

static void put_methods(row_writer *out, const kb_study *study) {
    put_group(out, &NOTHING, &study->whole);
}

static void put_groups(row_writer *out, const kb_study *study) {
    for (size_t i = 0; i < (is_header(out) ? 1 : study->group_count); i++) {
        put_group(out, &study->grouped_by, is_header(out) ? &study->whole : &study->groups[i]);
    }
}

static void put_files(row_writer *out, const kb_study *study) {
    for (size_t i = 0; i < (is_header(out) ? 1 : study->file_names.count); i++) {
        const study_file *file = &study->files[i];
        if (file->objective == NULL && !is_header(out)) {
            continue;
        }
        row_begin(out);
        row_put_text(out, "file", text_at(&study->file_names, i));
        row_put_text(out, "status", status_name(file->status));
        row_put_text(out, "objective", file->objective);
        row_put_number(out, "value", file->best.value, file->best.has_schedule);
        row_put_number(out, "lower_bound", file->best.lower_bound, true);
        row_put_count(out, "jobs", file->job_names.count);
        row_put_count(out, "machines", (size_t)file->machines);
        row_put_real(out, "seconds", file->best.seconds);
        row_put_count(out, "nodes", (size_t)file->best.nodes);
        row_put_text(out, "stopped_by", stop_name(file->stopped_by));
        row_put_text(out, "certificate", file->certificate);
        row_put_sequence(out, "sequence", &file->sequence, NULL);
        row_put_columns(out, "columns", &study->headings, &file->cells);
        row_end(out);
    }
}

static void put_run(row_writer *out, const kb_study *study, const study_run *run) {
    const study_file *file = &study->files[run->file];
    const kb_entry *entry = &run->entry.shown;
    bool has_schedule = run->entry.has_schedule;
    size_t row = run->entry.table_row;
    kb_range percent = has_schedule && has_percentages(file) ? excess_percent(entry, &file->best)
                                                             : (kb_range){(double)NAN, (double)NAN};
    row_begin(out);
    row_put_text(out, "file", text_at(&study->file_names, run->file));
    row_put_text(out, "method", entry->method);
    row_put_number(out, "value", entry->value, has_schedule);
    row_put_number(out, "excess_at_least", entry->excess_at_least, has_schedule);
    row_put_number(out, "excess_at_most", entry->excess_at_most, has_schedule);
    row_put_real(out, "percent_at_least", percent.at_least);
    row_put_real(out, "percent_at_most", percent.at_most);
    row_put_real(out, "seconds", has_schedule ? entry->seconds : (double)NAN);
    row_put_text(out, "stopped_by", has_schedule ? stop_name(entry->stopped_by) : NULL);
    row_put_number(out, "seed", (kb_decimal){entry->seed, 0}, entry->seed >= 0);
    row_put_count(out, "nodes", (size_t)entry->nodes);
    row_put_sequence(out, "sequence", run->entry.order != NULL ? &file->job_names : &NOTHING,
                     run->entry.order);
    row_put_columns(out, "columns", &study->headings,
                    row != NO_TABLE_ROW ? &study->rows[row].cells : &NOTHING);
    row_end(out);
}

static void put_runs(row_writer *out, const kb_study *study) {
    static const study_run blank = {.entry.table_row = NO_TABLE_ROW};
    for (size_t i = 0; i < (is_header(out) ? 1 : study->run_count); i++) {
        put_run(out, study, is_header(out) ? &blank : &study->runs[i]);
    }
}

static const struct {
    const char *name;
    table_layout *put;
} tables[] = {
    {"methods", put_methods}, {"groups", put_groups}, {"files", put_files}, {"runs", put_runs}};

enum { TABLE_COUNT = sizeof tables / sizeof *tables };

kb_code study_tables_write_json(const kb_study *study, FILE *stream, kb_error *error) {
    row_writer writer = {ROW_AS_JSON, .out.stream = stream};
    put_opening(&writer.out, NULL, "{");
    for (size_t i = 0; i < TABLE_COUNT; i++) {
        put_opening(&writer.out, tables[i].name, "[");
        tables[i].put(&writer, study);
        put_closing(&writer.out, "]");
    }
    return finish_json(&writer.out, error);
}

static kb_code write_csv(const kb_study *study, table_layout *put, FILE *stream, kb_error *error) {
    row_writer writer = {.out.stream = stream};
    for (writer.form = ROW_AS_KEYS; writer.form <= ROW_AS_CELLS; writer.form++) {
        put(&writer, study);
    }
    text_list_free(&writer.keys);
    return writer.out.lacks_memory ? out_of_memory(error) : finish_writing(stream, error);
}

kb_code study_tables_write_csv(const kb_study *study, FILE *stream, kb_error *error) {
    return write_csv(study, study->grouped_by.count > 0 ? put_groups : put_methods, stream, error);
}

typedef struct {
    const kb_study *study;
    table_layout *put;
} table_to_save;

static bool write_table_file(FILE *stream, void *context) {
    const table_to_save *table = context;
    return write_csv(table->study, table->put, stream, NULL) == KB_OK;
}

kb_code study_tables_save(const kb_study *study, const char *folder, kb_error *error) {
    kb_code code = KB_OK;
    for (size_t i = 0; code == KB_OK && i < TABLE_COUNT; i++) {
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%s/study-%s.csv", folder, tables[i].name);
        code = save_file(path, write_table_file, &(table_to_save){study, tables[i].put}, error);
    }
    return code;
}
