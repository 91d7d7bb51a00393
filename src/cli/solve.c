#include "one_file.h"

static int solve_and_write(const kb_instance *instance, const kb_options *options,
                           progress_line *line, kb_format format, outputs *files) {
    kb_error error;
    kb_result *result = NULL;
    kb_code code = kb_solve(instance, options, &result, &error);
    progress_line_erase(line);
    if (code != KB_OK) {
        return report_error(&error);
    }
    int saving = outputs_write(files, result);
    int status =
        files->replace_report ? result_status(result) : report_result(result, format, stdout);
    kb_result_free(result);
    return saving == STATUS_OK ? status : saving;
}

static int solve(const arguments *given) {
    if (given->file_count == 1) {
        return run_on_one_file(given, solve_and_write);
    }
    const char *option = option_for_one_file(given);
    return option == NULL ? given->host->solve_many_files(given)
                          : complain(STATUS_USAGE, "--%s is for one file at a time, not %zu",
                                     option, given->file_count);
}

const command solve_command = {
    .name = "solve",
    .summary = "Find the best schedule for each CSV file or workbook, and prove it",
    .example = "solve orders.csv --time-limit 60 --gantt plan.svg",
    .files = MANY_FILES,
    .takes_flag = {[FLAG_JSON] = true, [FLAG_QUIET] = true},
    .takes_output = {[OUTPUT_SCHEDULE] = true, [OUTPUT_GANTT] = true, [OUTPUT_CERTIFICATE] = true},
    .has_task = true,
    .task = KB_TASK_SOLVE,
    .run = solve,
};
