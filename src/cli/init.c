#include "input.h"

static int write_shop_file(const arguments *given) {
    const char *path = given->files[0];
    kb_error error;
    FILE *stream = input_open(path, &error);
    if (stream == NULL) {
        return report_error(&error);
    }
    kb_code code = kb_shop_file_write(stream, input_name(path), given->options, stdout, &error);
    input_close(stream);
    return code == KB_OK ? STATUS_OK : report_error(&error);
}

static const char *const SHEET_OPTIONS[] = {"objective", INPUT_OPTIONS, NULL};

const command init_command = {
    .name = "init",
    .summary = "Write a shop file, in which you say once what a sheet means",
    .example = "init export.xlsx > works.shop",
    .files = ONE_FILE,
    .task = KB_TASK_SOLVE,
    .only_options = SHEET_OPTIONS,
    .run = write_shop_file,
};
