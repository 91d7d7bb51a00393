#include "many_files.h"
#include "one_file.h"

static int solve_and_write(const kb_instance *instance, const kb_options *options,
                           progress_line *line, kb_format format) {
    kb_error error;
    kb_result *result = NULL;
    kb_code code = kb_solve(instance, options, &result, &error);
    progress_line_erase(line);
    int status = code == KB_OK ? report_result(result, format) : report_error(&error);
    kb_result_free(result);
    return status;
}

static int solve(const arguments *given) {
    return given->file_count == 1 ? run_on_one_file(given, solve_and_write)
                                  : solve_many_files(given);
}

const command solve_command = {
    .name = "solve",
    .summary = "Find the best schedule for each CSV file, and prove it",
    .example = "solve orders.csv --time-limit 60",
    .files = MANY_FILES,
    .takes_flag = {[FLAG_JSON] = true, [FLAG_QUIET] = true},
    .has_task = true,
    .task = KB_TASK_SOLVE,
    .run = solve,
};
