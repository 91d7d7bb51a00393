#include "command.h"
#include "interrupt.h"
#include "progress_line.h"

#include <errno.h>
#include <string.h>
#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static int read_instance(const arguments *given, const char *path, kb_instance **instance) {
    bool is_stdin = strcmp(path, "-") == 0;
    FILE *stream = is_stdin ? stdin : fopen(path, "rb");
    if (stream == NULL) {
        return complain(STATUS_USAGE, "%s: %s", path, strerror(errno));
    }
    kb_error error;
    kb_code code = kb_instance_read_csv(stream, is_stdin ? "standard input" : path, given->options,
                                        instance, &error);
    if (!is_stdin) {
        fclose(stream);
    }
    if (code != KB_OK) {
        return report_error(&error);
    }
    for (size_t i = 0; !given->flags[FLAG_QUIET] && kb_instance_note(*instance, i) != NULL; i++) {
        fprintf(stderr, "kitbound: note: %s\n", kb_instance_note(*instance, i));
    }
    return STATUS_OK;
}

static bool on_progress(const kb_progress *progress, void *context) {
    progress_line_update(context, progress);
    return interrupt_signal() != 0;
}

static int solve_instance(const arguments *given, const kb_instance *instance) {
    progress_line line = progress_line_start(given->flags[FLAG_QUIET]);
    kb_options_set_progress(given->options, on_progress, &line);
    kb_result *result = NULL;
    kb_error error;
    kb_code code = kb_solve(instance, given->options, &result, &error);
    progress_line_end(&line);
    if (code == KB_OK) {
        kb_format format = given->flags[FLAG_JSON] ? KB_FORMAT_JSON : KB_FORMAT_TEXT;
        code = kb_result_write(result, format, stdout, &error);
    }
    kb_result_free(result);
    return code == KB_OK ? STATUS_OK : report_error(&error);
}

static int solve_file(const arguments *given, int index) {
    double began_at = now();
    kb_instance *instance = NULL;
    int status = read_instance(given, given->files[index], &instance);
    if (status != STATUS_OK) {
        return status;
    }
    if (given->file_count > 1 && !given->flags[FLAG_JSON]) {
        printf("%sFile:         %s\n", index == 0 ? "" : "\n", given->files[index]);
    }
    kb_options_set_seconds_spent(given->options, now() - began_at);
    interrupt_catch();
    status = solve_instance(given, instance);
    interrupt_release();
    kb_instance_free(instance);
    return status;
}

/* A bad file does not hold up the others, but a failure or a signal does. */
static int solve(const arguments *given) {
    int worst = STATUS_OK;
    for (int index = 0; index < given->file_count; index++) {
        int status = solve_file(given, index);
        if (status == STATUS_FAILURE) {
            return status;
        }
        if (interrupt_signal() != 0) {
            return STATUS_SIGNAL_BASE + interrupt_signal();
        }
        worst = status > worst ? status : worst;
    }
    return worst;
}

const command solve_command = {
    .name = "solve",
    .summary = "Find the best schedule for each CSV file, and prove it",
    .example = "solve orders.csv --time-limit 60",
    .takes_files = true,
    .takes_flag = {[FLAG_JSON] = true, [FLAG_QUIET] = true},
    .has_task = true,
    .task = KB_TASK_SOLVE,
    .run = solve,
};
