#include "many_files.h"

#include "input.h"
#include "interrupt.h"
#include "progress_line.h"

#include <stdlib.h>

typedef struct {
    kb_instance *instance; /* NULL if it is bad, or once the batch has it */
    kb_error error;
} early_read;

typedef struct {
    const arguments *given;
    early_read **early; /* by file; NULL for one that is read in its turn */
    progress_line line;
    int status;
} file_run;

/* Ctrl-C must still end a program that waits for input, so pipes are read before it is caught. */
static bool read_pipes(file_run *run) {
    for (size_t index = 0; index < run->given->file_count; index++) {
        if (!input_may_block(run->given->files[index])) {
            continue;
        }
        early_read *early = calloc(1, sizeof *early);
        if (early == NULL) {
            return false;
        }
        run->early[index] = early;
        input_read(run->given, index, &early->instance, &early->error);
    }
    return true;
}

static kb_code read_file(size_t index, kb_instance **instance, kb_error *error, void *context) {
    file_run *run = context;
    early_read *early = run->early[index];
    if (early == NULL) {
        progress_line_erase(&run->line);
        return input_read(run->given, index, instance, error);
    }
    *instance = early->instance;
    *error = early->error;
    early->instance = NULL;
    return error->code;
}

static bool deliver(size_t index, const kb_result *result, const kb_error *error, void *context) {
    (void)index;
    file_run *run = context;
    progress_line_erase(&run->line);
    run->line = progress_line_start(run->given->flags[FLAG_QUIET]);
    if (run->status != STATUS_FAILURE) {
        kb_format format = run->given->flags[FLAG_JSON] ? KB_FORMAT_JSON : KB_FORMAT_LINE;
        int status = result == NULL ? report_error(error) : report_result(result, format);
        /* Of the faults, the lower status is the graver. */
        if (status != STATUS_OK && (run->status == STATUS_OK || status < run->status)) {
            run->status = status;
        }
    }
    return run->status == STATUS_FAILURE || interrupt_signal() != 0;
}

static int solve_all(file_run *run) {
    const arguments *given = run->given;
    kb_options_set_progress(given->options, progress_line_follow, &run->line);
    kb_batch batch = {given->file_count, read_file, deliver, run};
    kb_error error;
    interrupt_catch();
    kb_code code = kb_solve_batch(&batch, given->options, &error);
    return interrupt_exit_status(code == KB_OK ? run->status : report_error(&error));
}

int solve_many_files(const arguments *given) {
    file_run run = {.given = given,
                    .early = calloc(given->file_count, sizeof(early_read *)),
                    .line = progress_line_start(given->flags[FLAG_QUIET])};
    int status = run.early != NULL && read_pipes(&run) ? solve_all(&run)
                                                       : complain(STATUS_FAILURE, "out of memory");
    for (size_t index = 0; run.early != NULL && index < given->file_count; index++) {
        if (run.early[index] != NULL) {
            kb_instance_free(run.early[index]->instance);
            free(run.early[index]);
        }
    }
    free(run.early);
    return status;
}
