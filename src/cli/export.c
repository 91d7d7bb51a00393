#include "input.h"

static int export_model(const arguments *given) {
    kb_instance *instance = NULL;
    kb_error error;
    kb_code code = input_read(given, 0, &instance, NULL, &error);
    if (code == KB_OK) {
        kb_options_set_warning(given->options, print_warning, NULL);
        code = kb_export_lp(instance, given->options, stdout, &error);
    }
    kb_instance_free(instance);
    return code == KB_OK ? STATUS_OK : report_error(&error);
}

static const char *const MODEL_OPTIONS[] = {"objective", INPUT_OPTIONS, NULL};

const command export_command = {
    .name = "export",
    .summary = "Write a file's problem as a mixed-integer program in LP format",
    .example = "export orders.csv --objective tardiness > orders.lp",
    .files = ONE_FILE,
    .takes_flag = {[FLAG_QUIET] = true},
    .task = KB_TASK_SOLVE,
    .only_options = MODEL_OPTIONS,
    .run = export_model,
};
