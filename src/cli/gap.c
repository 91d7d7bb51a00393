/* `kitbound gap`. Over many files it is a study, with one row of output for each method. */
#include "input.h"
#include "interrupt.h"
#include "one_file.h"
#include "progress_line.h"

#include <stdlib.h>

static int read_table(const arguments *given, kb_study *study) {
    const char *path = given->flags[FLAG_TABLE];
    kb_error error;
    FILE *stream = input_open(path, &error);
    if (stream == NULL) {
        return report_error(&error);
    }
    kb_options_set_warning(given->options, print_warning, NULL);
    kb_code code = kb_study_read_sequences(study, stream, input_name(path), given->options, &error);
    input_close(stream);
    return code == KB_OK ? STATUS_OK : report_error(&error);
}

/* A mean over some of the files would mislead, so every fault is found before any work starts. */
static int read_and_check(const arguments *given, const kb_study *study, kb_instance **instances) {
    int status = STATUS_OK;
    for (size_t file = 0; file < given->file_count; file++) {
        kb_error error;
        if (input_read(given, file, &instances[file], NULL, &error) != KB_OK ||
            kb_study_check(study, file, instances[file], given->options, &error) != KB_OK) {
            status = graver_status(status, report_error(&error));
        }
    }
    return status;
}

static int run_file(const arguments *given, kb_study *study, size_t file,
                    const kb_instance *instance) {
    progress_line line = progress_line_start(given->flags[FLAG_QUIET]);
    kb_options_set_progress(given->options, progress_line_follow, &line);
    kb_options_set_warning(given->options, progress_line_warn, &line);
    kb_result *best = NULL;
    kb_error error;
    kb_code code = kb_study_run(study, file, instance, given->options, &best, &error);
    progress_line_erase(&line);
    if (code != KB_OK) {
        return report_error(&error);
    }
    if (!given->flags[FLAG_QUIET]) {
        kb_result_write(best, KB_FORMAT_LINE, stderr, NULL);
    }
    int status = result_status(best);
    kb_result_free(best);
    return status;
}

static kb_format format_of(const arguments *given) {
    if (given->flags[FLAG_CSV]) {
        return KB_FORMAT_CSV;
    }
    return given->flags[FLAG_JSON] ? KB_FORMAT_JSON : KB_FORMAT_TEXT;
}

static int run_and_write(const arguments *given, kb_study *study, kb_instance **instances) {
    interrupt_catch();
    int status = STATUS_OK;
    for (size_t file = 0; file < given->file_count && interrupt_signal() == 0 &&
                          (status == STATUS_OK || status == STATUS_NO_SCHEDULE);
         file++) {
        status = graver_status(status, run_file(given, study, file, instances[file]));
    }
    kb_error error;
    if (kb_study_save(study, given->options, &error) != KB_OK) {
        status = report_error(&error);
    }
    if (kb_study_write(study, format_of(given), stdout, &error) != KB_OK) {
        status = report_error(&error);
    }
    return interrupt_exit_status(status);
}

static int run_study(const arguments *given) {
    kb_study *study = NULL;
    kb_error error;
    if (kb_study_new((const char *const *)given->files, given->file_count, &study, &error) !=
        KB_OK) {
        return report_error(&error);
    }
    kb_instance **instances = calloc(given->file_count, sizeof(kb_instance *));
    if (instances == NULL) {
        kb_study_free(study);
        return complain(STATUS_FAILURE, "out of memory");
    }
    int status = given->flags[FLAG_TABLE] ? read_table(given, study) : STATUS_OK;
    status = status == STATUS_OK ? read_and_check(given, study, instances) : status;
    status = status == STATUS_OK ? run_and_write(given, study, instances) : status;
    for (size_t file = 0; file < given->file_count; file++) {
        kb_instance_free(instances[file]);
    }
    free(instances);
    kb_study_free(study);
    return status;
}

static int gap(const arguments *given) {
    bool is_study = given->file_count > 1 || given->flags[FLAG_TABLE] || given->flags[FLAG_CSV] ||
                    kb_options_text(given->options, "folder", 0) != NULL ||
                    kb_options_text(given->options, "group-by", 0) != NULL;
    if (!is_study) {
        return run_on_one_file(given, KB_TASK_COMPARE);
    }
    if (given->flags[FLAG_JSON] && given->flags[FLAG_CSV]) {
        return complain(STATUS_USAGE, "choose one of --json and --csv");
    }
    const char *option = option_for_one_file(given);
    return option == NULL
               ? run_study(given)
               : complain(STATUS_USAGE,
                          "--%s is for one file, without --table, --csv, --group-by or --folder",
                          option);
}

const command gap_command = {
    .name = "gap",
    .summary = "Prove how far heuristics, and orders of your own, are from optimal",
    .example = "gap orders.csv --method fap,ils --sequence ladder,pumper,tanker",
    .files = MANY_FILES,
    .takes_flag = {[FLAG_SCHEDULE] = true,
                   [FLAG_GANTT] = true,
                   [FLAG_REPORT] = true,
                   [FLAG_CERTIFICATE] = true,
                   [FLAG_TABLE] = true,
                   [FLAG_JSON] = true,
                   [FLAG_CSV] = true,
                   [FLAG_QUIET] = true},
    .task = KB_TASK_COMPARE,
    .run = gap,
};
