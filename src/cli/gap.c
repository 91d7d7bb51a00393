#include "one_file.h"
#include "study.h"

static int compare_and_write(const kb_instance *instance, const kb_options *options,
                             progress_line *line, kb_format format, outputs *files) {
    kb_error error;
    kb_comparison *comparison = NULL;
    kb_code code = kb_compare(instance, options, &comparison, &error);
    progress_line_erase(line);
    if (code != KB_OK) {
        return report_error(&error);
    }
    int status = outputs_write(files, kb_comparison_result(comparison));
    status = status == STATUS_OK ? result_status(kb_comparison_result(comparison)) : status;
    if (!files->replace_report &&
        kb_comparison_write(comparison, format, stdout, &error) != KB_OK) {
        status = report_error(&error);
    }
    kb_comparison_free(comparison);
    return status;
}

static int gap(const arguments *given) {
    if (given->file_count == 1 && !given->flags[FLAG_TABLE] && !given->flags[FLAG_CSV]) {
        return run_on_one_file(given, compare_and_write);
    }
    if (given->flags[FLAG_JSON] && given->flags[FLAG_CSV]) {
        return complain(STATUS_USAGE, "choose one of --json and --csv");
    }
    const char *option = option_for_one_file(given);
    return option == NULL
               ? run_study(given)
               : complain(STATUS_USAGE, "--%s is for one file, without --table or --csv", option);
}

const command gap_command = {
    .name = "gap",
    .summary = "Prove how far heuristics, and orders of your own, are from optimal",
    .example = "gap orders.csv --method fap,ils --sequence ladder,pumper,tanker",
    .files = MANY_FILES,
    .takes_flag = {[FLAG_TABLE] = true, [FLAG_JSON] = true, [FLAG_CSV] = true, [FLAG_QUIET] = true},
    .takes_output = {[OUTPUT_SCHEDULE] = true, [OUTPUT_GANTT] = true, [OUTPUT_CERTIFICATE] = true},
    .has_task = true,
    .task = KB_TASK_COMPARE,
    .run = gap,
};
