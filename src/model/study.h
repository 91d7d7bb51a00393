/* What a kb_study holds. */
#ifndef KITBOUND_MODEL_STUDY_H
#define KITBOUND_MODEL_STUDY_H

#include "base/text_list.h"
#include "kitbound/study.h"
#include "model/result.h"

/* A row of the user's table: a run of the user's, or only more to know about a file. */
typedef struct {
    size_t file;
    int folders_named; /* in the row's name for the file */
    char *method;      /* NULL if the row has no run */
    char *place;       /* for messages */
    text_list jobs;
    double seconds;  /* NaN unless given */
    text_list cells; /* under the study's headings, as far as there were any when it was read */
} table_row;

/* One sequence or method on one file. */
typedef struct {
    size_t file;
    comparison_entry entry; /* owns its order, and borrows its method's name from a tally */
} study_run;

typedef struct {
    const char *objective; /* NULL until the file has been run */
    kb_status status;
    kb_stop stopped_by;
    kb_progress best; /* with the seconds of the search alone, or NaN if they are not known */
    int machines;
    text_list job_names;
    text_list sequence; /* of the best schedule */
    text_list cells;    /* under each of the study's headings, what all its rows agree on */
    char *certificate;  /* a path, or NULL */
} study_file;

/* A standing, with the number of runs behind its means of percentages and of seconds. */
typedef struct {
    kb_standing shown;
    size_t with_percent;
    size_t with_seconds;
} method_tally;

typedef struct {
    text_list values; /* under each heading that the study groups by */
    size_t method_count;
    method_tally *methods;
} study_group;

struct kb_study {
    text_list file_names;
    study_file *files;
    text_list headings; /* of the table's own columns */
    bool has_sequences;
    size_t row_count;
    table_row *rows;
    size_t run_count;
    study_run *runs;
    study_group whole;
    text_list grouped_by;
    size_t group_count;
    study_group *groups; /* in ascending order of their values */
};

/* Takes over the row's memory, even on failure. Each study_add_ function returns false when memory
 * runs out. */
bool study_add_row(kb_study *study, table_row row);

/* Counts a comparison on the file, and takes over the orders of its entries. The file must have its
 * result already. */
bool study_add_comparison(kb_study *study, size_t file, kb_comparison *comparison);

/* Fills in the file's cells. */
bool study_add_cells(kb_study *study, size_t file);

/* Whether the study can group by this name: one of its headings, or a property of every file. */
bool study_knows_column(const kb_study *study, const char *name);

static inline const char *study_cell(const text_list *cells, size_t column) {
    return column < cells->count ? text_at(cells, column) : "";
}

static inline bool has_percentages(const study_file *file) {
    return file->best.has_schedule && file->best.lower_bound.units > 0;
}

/* How far above the optimum the entry is, in percent of the optimum. The best result's bound must
 * not be negative. */
kb_range excess_percent(const kb_entry *entry, const kb_progress *best);

#endif
