#include "one_file.h"

#include "input.h"
#include "interrupt.h"

#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static int read_and_run(const arguments *given, instance_task *task, outputs *files) {
    double began_at = now();
    kb_instance *instance = NULL;
    kb_error error;
    fingerprint piped = {.length = -1};
    int status = input_read(given, 0, &instance, &piped, &error) == KB_OK
                     ? outputs_spare_piped_input(files, piped)
                     : report_error(&error);
    if (status != STATUS_OK) {
        kb_instance_free(instance);
        return status;
    }
    files->instance = instance;
    progress_line line = progress_line_start(given->flags[FLAG_QUIET]);
    kb_options_set_progress(given->options, progress_line_follow, &line);
    kb_options_set_warning(given->options, progress_line_warn, &line);
    kb_options_set_seconds_spent(given->options, now() - began_at);
    interrupt_catch();
    kb_format format = given->flags[FLAG_JSON] ? KB_FORMAT_JSON : KB_FORMAT_TEXT;
    status = task(instance, given->options, &line, format, files);
    kb_instance_free(instance);
    return interrupt_exit_status(status);
}

const char *option_for_one_file(const arguments *given) {
    for (output_id id = 0; id < OUTPUT_COUNT; id++) {
        if (given->output_paths[id] != NULL) {
            return output_rows[id].info.name;
        }
    }
    return given->checkpoint_path != NULL ? "checkpoint" : NULL;
}

int run_on_one_file(const arguments *given, instance_task *task) {
    outputs files;
    int status = outputs_prepare(&files, given);
    if (status == STATUS_OK) {
        status = read_and_run(given, task, &files);
    }
    outputs_close(&files);
    return status;
}
