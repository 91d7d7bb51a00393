#include "one_file.h"

static int solve(const arguments *given) {
    if (given->file_count == 1) {
        return run_on_one_file(given, KB_TASK_SOLVE);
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
    .takes_flag = {[FLAG_SCHEDULE] = true,
                   [FLAG_GANTT] = true,
                   [FLAG_REPORT] = true,
                   [FLAG_CERTIFICATE] = true,
                   [FLAG_JSON] = true,
                   [FLAG_QUIET] = true},
    .task = KB_TASK_SOLVE,
    .run = solve,
};
