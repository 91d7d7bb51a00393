/* Instances: tables whose columns tell which problem they hold. See docs/file-format.md. */
#ifndef KITBOUND_INSTANCE_H
#define KITBOUND_INSTANCE_H

#include "kitbound/options.h"

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* An instance is validated when it is made, and never changes. */
typedef struct kb_instance kb_instance;

/* Reads CSV or an .xlsx workbook, to the end of the stream. `source` names it in messages.
 * `options` may be NULL; docs/command-line.md lists those that apply under "Reading a file". */
kb_code kb_instance_read_csv(FILE *stream, const char *source, const kb_options *options,
                             kb_instance **instance, kb_error *error);

/* A column as in a file. Exactly one of `numbers` and `texts` is set, with an entry per row. */
typedef struct {
    const char *name;
    const int64_t *numbers; /* each stands for number / 10^decimals */
    int decimals;
    const char *const *texts; /* a NULL entry is an empty cell */
} kb_column;

/* Builds an instance from arrays, which are copied, by the same rules as kb_instance_read_csv.
 * Numbers given as text have a decimal point and no thousands separators. */
kb_code kb_instance_from_columns(const kb_column *columns, size_t column_count, size_t row_count,
                                 const kb_options *options, kb_instance **instance,
                                 kb_error *error);

typedef struct {
    const char *text; /* UTF-8; NULL is an empty cell */
    /* The program holds a number, a date or a duration, and has written it as 1.5, 2027-01-31T14:30
     * or 90 seconds. No decimal mark or order of dates then applies to it. */
    bool is_typed;
} kb_cell;

/* A sheet that a program holds. Messages count its header as line 1. */
typedef struct {
    const char *source;   /* names it in messages */
    const kb_cell *cells; /* the header, and then row by row */
    size_t column_count;
    size_t row_count; /* below the header */
} kb_grid;

/* Reads the cells, which are copied, as a file's are read: unlike kb_instance_from_columns, it
 * looks for a row of totals and for the decimal mark of the texts. */
kb_code kb_instance_from_grid(const kb_grid *grid, const kb_options *options,
                              kb_instance **instance, kb_error *error);

/* Writes the shop file that `kitbound init` proposes for a sheet, with a ? for what only the user
 * knows. The sheet is given as to kb_instance_read_csv or kb_instance_from_grid. */
kb_code kb_shop_file_write(FILE *sheet, const char *source, const kb_options *options, FILE *out,
                           kb_error *error);
kb_code kb_shop_file_write_for_grid(const kb_grid *grid, const kb_options *options, FILE *out,
                                    kb_error *error);

/* What an option is set to, by kb_options_set or by a shop file, from index 0 until NULL: a choice,
 * a text, the items of a list, or each value of an option that is repeated. A number gives none. */
const char *kb_options_text(const kb_options *options, const char *name, size_t index);

void kb_instance_free(kb_instance *instance);

/* What the user should know about how the table was read, such as a column that was ignored: one
 * line each, from index 0 until NULL. */
const char *kb_instance_note(const kb_instance *instance, size_t index);

/* The jobs in the order of the rows, and the machines, each from index 0 until NULL. Where a job
 * shop has a column of parents, its operations are the jobs. In two-stage assembly the last machine
 * is the one that assembles. */
size_t kb_instance_job_count(const kb_instance *instance);
const char *kb_instance_job_name(const kb_instance *instance, size_t job);
size_t kb_instance_machine_count(const kb_instance *instance);
const char *kb_instance_machine_name(const kb_instance *instance, size_t machine);

/* Times are in the unit of the results. */
typedef enum {
    KB_JOB_DUE = 0,
    KB_JOB_WEIGHT = 1, /* just in time, the rate of tardiness */
    KB_JOB_EARLINESS = 2,
    KB_JOB_PARTS_READY = 3,
    KB_JOB_MUST_FINISH_BY = 4
} kb_job_value;

/* False if there is no such job, or it has no such value. */
bool kb_instance_job_value(const kb_instance *instance, size_t job, kb_job_value which,
                           kb_decimal *value);

/* Gets the job's time on the machine, and apart from that its own setup there. False if there is no
 * such job or machine, or the job has no operation there. Several such operations are added up. */
bool kb_instance_time(const kb_instance *instance, size_t job, size_t machine, kb_decimal *duration,
                      kb_decimal *setup);

/* Writes the instance as it was understood, on one line of JSON: its "problem", whether it
 * "has_job_names" of its own, the names of its
 * "machines", and its "columns" under the names of docs/file-format.md, with the component machines
 * as m1, m2 and so on. Times are in the unit of the results, and an empty cell is null. */
kb_code kb_instance_write_json(const kb_instance *instance, FILE *stream, kb_error *error);

/* Writes a random instance as CSV: the same one from the same options on every platform.
 * `options` is for KB_TASK_GENERATE, or NULL. */
kb_code kb_generate_csv(const kb_options *options, FILE *stream, kb_error *error);

#ifdef __cplusplus
}
#endif

#endif
