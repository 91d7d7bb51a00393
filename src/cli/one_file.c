#include "one_file.h"

#include "input.h"
#include "interrupt.h"
#include "progress_line.h"

#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static void print_saving(kb_saving event, const char *message, void *is_quiet) {
    if (event == KB_SAVING_FAILED) {
        complain(STATUS_FAILURE, "%s", message);
    } else if (event == KB_SAVING_SKIPPED) {
        print_warning(message, NULL);
    } else if (!*(const bool *)is_quiet) {
        complain(STATUS_OK, "note: %s", message);
    }
}

static int solve_and_write(const arguments *given, kb_task task, const kb_instance *instance,
                           kb_outputs *outputs) {
    bool is_quiet = given->flags[FLAG_QUIET];
    progress_line line = progress_line_start(is_quiet);
    kb_options_set_progress(given->options, progress_line_follow, &line);
    kb_options_set_warning(given->options, progress_line_warn, &line);
    kb_error error;
    kb_result *solved = NULL;
    kb_comparison *comparison = NULL;
    const char *job = given->flags[FLAG_JOB];
    kb_code code = task == KB_TASK_COMPARE
                       ? kb_compare(instance, given->options, &comparison, &error)
                   : job != NULL ? kb_promise(instance, job, given->options, &solved, &error)
                                 : kb_solve(instance, given->options, &solved, &error);
    progress_line_erase(&line);
    if (code != KB_OK) {
        return report_error(&error);
    }
    const kb_result *best = solved != NULL ? solved : kb_comparison_result(comparison);
    int status = kb_outputs_save(outputs, instance, best, print_saving, &is_quiet)
                     ? result_status(best)
                     : STATUS_FAILURE;
    /* An output that goes to standard output takes the place of the text. */
    kb_format format = given->flags[FLAG_JSON] ? KB_FORMAT_JSON : KB_FORMAT_TEXT;
    if (format == KB_FORMAT_JSON || !kb_outputs_use_stdout(outputs)) {
        code = solved != NULL ? kb_result_write(solved, format, stdout, &error)
                              : kb_comparison_write(comparison, format, stdout, &error);
    }
    kb_result_free(solved);
    kb_comparison_free(comparison);
    return code == KB_OK ? status : report_error(&error);
}

const char *option_for_one_file(const arguments *given) {
    for (int id = 0; id <= LAST_SAVING_FLAG; id++) {
        if (given->flags[id] != NULL) {
            return flag_infos[id].name;
        }
    }
    return given->checkpoint_path != NULL ? "checkpoint" : NULL;
}

int run_on_one_file(const arguments *given, kb_task task) {
    int stdout_use = (given->flags[FLAG_JSON] ? KB_STDOUT_HAS_JSON : 0) +
                     (given->host->relays_output ? KB_STDOUT_IS_RELAYED : 0);
    kb_outputs *outputs = kb_outputs_new(given->files[0], given->checkpoint_path, stdout_use);
    if (outputs == NULL) {
        return complain(STATUS_FAILURE, "out of memory");
    }
    kb_error error;
    kb_code code = KB_OK;
    for (int id = 0; code == KB_OK && id <= LAST_SAVING_FLAG; id++) {
        if (given->flags[id] != NULL) {
            code = kb_outputs_add(outputs, flag_infos[id].name, given->flags[id], &error);
        }
    }
    double began_at = now();
    kb_instance *instance = NULL;
    code = code == KB_OK ? input_read(given, 0, &instance, outputs, &error) : code;
    code = code == KB_OK ? kb_outputs_check_input(outputs, instance, &error) : code;
    int status = code == KB_OK ? STATUS_OK : report_error(&error);
    if (code == KB_OK) {
        kb_options_set_seconds_spent(given->options, now() - began_at);
        interrupt_catch();
        status = interrupt_exit_status(solve_and_write(given, task, instance, outputs));
    }
    kb_instance_free(instance);
    kb_outputs_free(outputs);
    return status;
}
