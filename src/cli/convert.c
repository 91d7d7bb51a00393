#include "input.h"

#include <stdlib.h>

static int read_one(const arguments *given, const char *path, kb_conversion **conversion) {
    kb_error error;
    FILE *stream = input_open(path, &error);
    if (stream == NULL) {
        return report_error(&error);
    }
    kb_code code = kb_convert(stream, input_name(path), given->options, conversion, &error);
    input_close(stream);
    if (code != KB_OK) {
        return report_error(&error);
    }
    return given->flags[FLAG_QUIET]
               ? STATUS_OK
               : complain(STATUS_OK, "note: %s", kb_conversion_note(*conversion));
}

static size_t instances_in(const kb_conversion *conversion) {
    size_t count = 0;
    while (kb_conversion_name(conversion, count) != NULL) {
        count++;
    }
    return count;
}

static int print_only_instance(const arguments *given, const kb_conversion *conversion) {
    if (instances_in(conversion) > 1) {
        return complain(
            STATUS_USAGE,
            "%s gives %zu instances; save them with --output FOLDER, or choose one with "
            "--instance N, and --due-factor H if it has a common due date",
            input_name(given->files[0]), instances_in(conversion));
    }
    const char *text = NULL;
    if (kb_conversion_side_file(conversion, 0, &text) != NULL) {
        return complain(STATUS_USAGE, "%s gives a shop file too; save all with --output FOLDER",
                        input_name(given->files[0]));
    }
    fputs(kb_conversion_csv(conversion, 0), stdout);
    return STATUS_OK;
}

static int save_all(const arguments *given, kb_conversion *const *conversions) {
    const char *folder = given->flags[FLAG_OUTPUT];
    size_t count = 0;
    for (size_t file = 0; file < given->file_count; file++) {
        kb_error error;
        if (kb_conversion_save(conversions[file], folder, &error) != KB_OK) {
            return report_error(&error);
        }
        count += instances_in(conversions[file]);
    }
    return given->flags[FLAG_QUIET]
               ? STATUS_OK
               : complain(STATUS_OK, "%zu %s in %s", count,
                          count == 1 ? "instance is" : "instances are", folder);
}

static int convert(const arguments *given) {
    if (given->file_count > 1 && !given->flags[FLAG_OUTPUT]) {
        return complain(STATUS_USAGE, "converting several files needs --output FOLDER");
    }
    kb_conversion **conversions = calloc(given->file_count, sizeof(kb_conversion *));
    if (conversions == NULL) {
        return complain(STATUS_FAILURE, "out of memory");
    }
    int status = STATUS_OK;
    for (size_t file = 0; file < given->file_count; file++) {
        status = graver_status(status, read_one(given, given->files[file], &conversions[file]));
    }
    if (status == STATUS_OK) {
        status = given->flags[FLAG_OUTPUT] ? save_all(given, conversions)
                                           : print_only_instance(given, conversions[0]);
    }
    for (size_t file = 0; file < given->file_count; file++) {
        kb_conversion_free(conversions[file]);
    }
    free(conversions);
    return status;
}

const command convert_command = {
    .name = "convert",
    .summary = "Make CSV files of the field's published benchmark files",
    .example = "convert wt40.txt --output wt40",
    .files = MANY_FILES,
    .takes_flag = {[FLAG_OUTPUT] = true, [FLAG_QUIET] = true},
    .task = KB_TASK_CONVERT,
    .run = convert,
};
