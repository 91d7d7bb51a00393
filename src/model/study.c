#include "model/study.h"

#include "base/decimal.h"
#include "base/error.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void row_free(table_row *row) {
    free(row->method);
    free(row->place);
    text_list_free(&row->jobs);
    text_list_free(&row->cells);
}

static void file_free(study_file *file) {
    text_list_free(&file->job_names);
    text_list_free(&file->sequence);
    text_list_free(&file->cells);
    free(file->certificate);
}

static void group_free(study_group *group) {
    for (size_t i = 0; i < group->method_count; i++) {
        free((char *)group->methods[i].shown.method);
    }
    free(group->methods);
    text_list_free(&group->values);
}

kb_code kb_study_new(const char *const *files, size_t count, kb_study **study, kb_error *error) {
    *study = NULL;
    if (count == 0) {
        return FAIL(error, KB_ERROR_OPTION, "there are no files to compare on");
    }
    kb_study *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return out_of_memory(error);
    }
    made->files = calloc(count, sizeof *made->files);
    bool has_room = made->files != NULL;
    for (size_t file = 0; has_room && file < count; file++) {
        has_room = text_list_add(&made->file_names, files[file]);
    }
    if (!has_room) {
        kb_study_free(made);
        return out_of_memory(error);
    }
    *study = made;
    return KB_OK;
}

void kb_study_free(kb_study *study) {
    if (study == NULL) {
        return;
    }
    for (size_t i = 0; i < study->file_names.count; i++) {
        file_free(&study->files[i]);
    }
    for (size_t i = 0; i < study->row_count; i++) {
        row_free(&study->rows[i]);
    }
    for (size_t i = 0; i < study->run_count; i++) {
        free(study->runs[i].entry.order);
    }
    for (size_t i = 0; i < study->group_count; i++) {
        group_free(&study->groups[i]);
    }
    group_free(&study->whole);
    text_list_free(&study->file_names);
    text_list_free(&study->headings);
    text_list_free(&study->grouped_by);
    free(study->files);
    free(study->rows);
    free(study->runs);
    free(study->groups);
    free(study);
}

const kb_standing *kb_study_standing(const kb_study *study, size_t index) {
    return index < study->whole.method_count ? &study->whole.methods[index].shown : NULL;
}

const char *kb_study_group(const kb_study *study, size_t group, size_t column) {
    return group < study->group_count && column < study->grouped_by.count
               ? text_at(&study->groups[group].values, column)
               : NULL;
}

const kb_standing *kb_study_group_standing(const kb_study *study, size_t group, size_t index) {
    return group < study->group_count && index < study->groups[group].method_count
               ? &study->groups[group].methods[index].shown
               : NULL;
}

bool study_add_row(kb_study *study, table_row row) {
    table_row *all =
        row.place == NULL ? NULL : with_room(study->rows, study->row_count, 1, sizeof *all);
    if (all == NULL) {
        row_free(&row);
        return false;
    }
    study->rows = all;
    all[study->row_count++] = row;
    study->has_sequences |= row.method != NULL;
    return true;
}

/* NULL when memory runs out. */
static method_tally *tally_of(study_group *group, const char *method) {
    for (size_t i = 0; i < group->method_count; i++) {
        if (strcmp(group->methods[i].shown.method, method) == 0) {
            return &group->methods[i];
        }
    }
    method_tally *all = with_room(group->methods, group->method_count, 1, sizeof *all);
    group->methods = all != NULL ? all : group->methods;
    char *name = all != NULL ? strdup(method) : NULL;
    if (name == NULL) {
        return NULL;
    }
    kb_range none = {(double)NAN, (double)NAN};
    all[group->method_count] = (method_tally){
        .shown = {name, .mean_percent = none, none, none, none, (double)NAN, (double)NAN}};
    return &all[group->method_count++];
}

static double percent_of(kb_decimal part, kb_decimal whole) {
    return part.units == 0 ? 0 : 100 * kb_decimal_to_double(part) / kb_decimal_to_double(whole);
}

/* The optimum lies between the bound and the best value, and a larger one gives less percent. */
kb_range excess_percent(const kb_entry *entry, const kb_progress *best) {
    return (kb_range){percent_of(entry->excess_at_least, best->value),
                      percent_of(entry->excess_at_most, best->lower_bound)};
}

/* `count` includes the new figure. */
static double mean_with(double mean, double figure, size_t count) {
    return count == 1 ? figure : mean + (figure - mean) / (double)count;
}

static void add_figure(kb_range figure, size_t count, kb_range *mean, kb_range *worst) {
    *mean = (kb_range){mean_with(mean->at_least, figure.at_least, count),
                       mean_with(mean->at_most, figure.at_most, count)};
    *worst =
        (kb_range){fmax(worst->at_least, figure.at_least), fmax(worst->at_most, figure.at_most)};
}

static void count_scheduled(const study_file *file, const kb_entry *entry, method_tally *tally) {
    kb_standing *shown = &tally->shown;
    shown->cut_short += entry->stopped_by != KB_STOP_FINISHED;
    shown->optimal += entry->excess_at_most.units == 0;
    kb_range excess = {kb_decimal_to_double(entry->excess_at_least),
                       kb_decimal_to_double(entry->excess_at_most)};
    add_figure(excess, shown->runs - shown->unscheduled, &shown->mean_excess, &shown->worst_excess);
    shown->mean_nodes =
        mean_with(shown->mean_nodes, (double)entry->nodes, shown->runs - shown->unscheduled);
    if (has_percentages(file)) {
        add_figure(excess_percent(entry, &file->best), ++tally->with_percent, &shown->mean_percent,
                   &shown->worst_percent);
    }
    if (!isnan(entry->seconds)) {
        shown->mean_seconds = mean_with(shown->mean_seconds, entry->seconds, ++tally->with_seconds);
    }
}

static size_t heading_place(const kb_study *study, const char *name) {
    size_t column = 0;
    while (column < study->headings.count && strcmp(text_at(&study->headings, column), name) != 0) {
        column++;
    }
    return column;
}

bool study_add_cells(kb_study *study, size_t file) {
    bool has_room = true;
    for (size_t column = 0; has_room && column < study->headings.count; column++) {
        const char *common = "";
        bool agree = true;
        for (const table_row *row = study->rows; row < study->rows + study->row_count; row++) {
            const char *cell = row->file == file ? study_cell(&row->cells, column) : "";
            agree &= cell[0] == '\0' || common[0] == '\0' || strcmp(cell, common) == 0;
            common = cell[0] != '\0' ? cell : common;
        }
        has_room = text_list_add(&study->files[file].cells, agree ? common : "");
    }
    return has_room;
}

bool study_knows_column(const kb_study *study, const char *name) {
    return heading_place(study, name) < study->headings.count || strcmp(name, "jobs") == 0 ||
           strcmp(name, "machines") == 0 || strcmp(name, "folder") == 0;
}

/* A run of the user's goes by its own row, and any other by its file. */
static bool add_value(const kb_study *study, const char *name, size_t file, size_t row,
                      text_list *values) {
    const study_file *own = &study->files[file];
    size_t column = heading_place(study, name);
    if (column < study->headings.count) {
        const char *cell = row != NO_TABLE_ROW ? study_cell(&study->rows[row].cells, column) : "";
        return text_list_add(values, cell[0] != '\0' ? cell : study_cell(&own->cells, column));
    }
    if (strcmp(name, "folder") == 0) {
        const char *path = text_at(&study->file_names, file);
        const char *slash = strrchr(path, '/');
        return slash != NULL ? text_list_add_bytes(values, path, (size_t)(slash - path))
                             : text_list_add(values, ".");
    }
    char number[KB_DECIMAL_TEXT_SIZE];
    kb_decimal_format(
        (kb_decimal){strcmp(name, "jobs") == 0 ? (int64_t)own->job_names.count : own->machines, 0},
        number);
    return text_list_add(values, number);
}

/* Numbers come first, by size, and then texts. */
static int compare_values(const text_list *one, const text_list *other) {
    int order = 0;
    for (size_t i = 0; order == 0 && i < one->count; i++) {
        double first = fmin(decimal_parse_roughly(text_at(one, i)), INFINITY);
        double second = fmin(decimal_parse_roughly(text_at(other, i)), INFINITY);
        order = first != second ? (first > second) - (first < second)
                                : strcmp(text_at(one, i), text_at(other, i));
    }
    return order;
}

/* NULL when memory runs out. */
static study_group *group_of(kb_study *study, size_t file, size_t row) {
    text_list values = {0};
    bool has_room = true;
    for (size_t i = 0; has_room && i < study->grouped_by.count; i++) {
        has_room = add_value(study, text_at(&study->grouped_by, i), file, row, &values);
    }
    size_t at = 0;
    while (has_room && at < study->group_count &&
           compare_values(&study->groups[at].values, &values) < 0) {
        at++;
    }
    bool is_known = has_room && at < study->group_count &&
                    compare_values(&study->groups[at].values, &values) == 0;
    study_group *all =
        has_room && !is_known ? with_room(study->groups, study->group_count, 1, sizeof *all) : NULL;
    if (all == NULL) {
        text_list_free(&values);
        return is_known ? &study->groups[at] : NULL;
    }
    study->groups = all;
    memmove(all + at + 1, all + at, (study->group_count++ - at) * sizeof *all);
    all[at] = (study_group){.values = values};
    return &all[at];
}

/* `entry` is NULL for a method that did not start. NULL when memory runs out. */
static const method_tally *count_in(study_group *group, const study_file *file, const char *method,
                                    const comparison_entry *entry) {
    method_tally *tally = group != NULL ? tally_of(group, method) : NULL;
    if (tally == NULL) {
        return NULL;
    }
    tally->shown.skipped += entry == NULL;
    tally->shown.runs += entry != NULL;
    tally->shown.unscheduled += entry != NULL && !entry->has_schedule;
    if (entry != NULL && entry->has_schedule) {
        count_scheduled(file, &entry->shown, tally);
    }
    return tally;
}

/* Gives the study's own copy of the method's name, or NULL when memory runs out. */
static const char *count(kb_study *study, size_t file, const char *method,
                         const comparison_entry *entry) {
    const method_tally *tally = count_in(&study->whole, &study->files[file], method, entry);
    size_t row = entry != NULL ? entry->table_row : NO_TABLE_ROW;
    bool has_room = tally != NULL && (study->grouped_by.count == 0 ||
                                      count_in(group_of(study, file, row), &study->files[file],
                                               method, entry) != NULL);
    return has_room ? tally->shown.method : NULL;
}

bool study_add_comparison(kb_study *study, size_t file, kb_comparison *comparison) {
    for (size_t i = 0; i < comparison->entry_count; i++) {
        comparison_entry *entry = &comparison->entries[i];
        study_run *all = with_room(study->runs, study->run_count, 1, sizeof *all);
        study->runs = all != NULL ? all : study->runs;
        const char *method = all != NULL ? count(study, file, entry->shown.method, entry) : NULL;
        if (method == NULL) {
            return false;
        }
        all[study->run_count] = (study_run){file, *entry};
        all[study->run_count++].entry.shown.method = method;
        entry->order = NULL;
    }
    bool has_room = true;
    for (size_t i = 0; has_room && i < comparison->skipped.count; i++) {
        has_room = count(study, file, text_at(&comparison->skipped, i), NULL) != NULL;
    }
    return has_room;
}
