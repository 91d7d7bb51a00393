#include "one_file.h"

static int compare_and_write(const kb_instance *instance, const kb_options *options,
                             progress_line *line, kb_format format) {
    kb_error error;
    kb_comparison *comparison = NULL;
    kb_code code = kb_compare(instance, options, &comparison, &error);
    progress_line_erase(line);
    if (code == KB_OK) {
        code = kb_comparison_write(comparison, format, stdout, &error);
    }
    kb_comparison_free(comparison);
    return code == KB_OK ? STATUS_OK : report_error(&error);
}

static int gap(const arguments *given) {
    return run_on_one_file(given, compare_and_write);
}

const command gap_command = {
    .name = "gap",
    .summary = "Prove how far heuristics, and orders of your own, are from optimal",
    .example = "gap orders.csv --method fap,ils --sequence ladder,pumper,tanker --time-limit 60",
    .files = ONE_FILE,
    .takes_flag = {[FLAG_JSON] = true, [FLAG_QUIET] = true},
    .has_task = true,
    .task = KB_TASK_COMPARE,
    .run = gap,
};
