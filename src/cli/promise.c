#include "one_file.h"

static int promise(const arguments *given) {
    return given->flags[FLAG_JOB] != NULL
               ? run_on_one_file(given, KB_TASK_SOLVE)
               : complain(STATUS_USAGE, "promise needs --job NAME, a job of the file");
}

static const char *const FOR_ONE_SEARCH[] = {"start", "stats", "checkpoint", "checkpoint-interval",
                                             NULL};

const command promise_command = {
    .name = "promise",
    .summary = "Find the earliest date for one job that hurts no other",
    .example = "promise orders.csv --job A-1041",
    .files = ONE_FILE,
    .takes_flag = {[FLAG_SCHEDULE] = true,
                   [FLAG_GANTT] = true,
                   [FLAG_REPORT] = true,
                   [FLAG_JOB] = true,
                   [FLAG_JSON] = true,
                   [FLAG_QUIET] = true},
    .task = KB_TASK_SOLVE,
    .other_options = FOR_ONE_SEARCH,
    .run = promise,
};
