/* The field's benchmark files as CSV. See docs/benchmarking.md. */
#ifndef KITBOUND_CONVERSION_H
#define KITBOUND_CONVERSION_H

#include "kitbound/options.h"

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Texts obtained from a conversion last as long as it does. */
typedef struct kb_conversion kb_conversion;

/* Reads to the end of the stream. `source` names it in messages, and gives the instances their
 * names. `options` is for KB_TASK_CONVERT, or NULL. */
kb_code kb_convert(FILE *stream, const char *source, const kb_options *options,
                   kb_conversion **conversion, kb_error *error);

void kb_conversion_free(kb_conversion *conversion);

/* One line for people, on how the numbers were read. */
const char *kb_conversion_note(const kb_conversion *conversion);

/* A file name for each instance, such as "wt40-007.csv", from index 0 until NULL. */
const char *kb_conversion_name(const kb_conversion *conversion, size_t index);

/* The text of the instance's file, for kb_instance_read_csv. */
const char *kb_conversion_csv(const kb_conversion *conversion, size_t index);

/* Some formats have one instance with more files: first its shop file, and then any that this
 * names. Returns a file's name and gives its text, from index 0 until NULL. */
const char *kb_conversion_side_file(const kb_conversion *conversion, size_t index,
                                    const char **text);

/* Saves each file under its name, and makes the folder if need be. If a file of such a name is
 * there and differs, that is KB_ERROR_OPTION and nothing is saved. */
kb_code kb_conversion_save(const kb_conversion *conversion, const char *folder, kb_error *error);

#ifdef __cplusplus
}
#endif

#endif
