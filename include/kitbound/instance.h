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

void kb_instance_free(kb_instance *instance);

/* What the user should know about how the table was read, such as a column that was ignored: one
 * line each, from index 0 until NULL. */
const char *kb_instance_note(const kb_instance *instance, size_t index);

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
