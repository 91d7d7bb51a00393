#include "many_files.h"

#include "input.h"
#include "interrupt.h"
#include "progress_line.h"

#include <stdlib.h>

typedef struct {
    bool is_read;
    kb_instance *instance; /* NULL for a bad file, or once the batch owns the instance */
    kb_error error;
} early_read;

typedef struct {
    const arguments *given;
    const file_share *share;
    early_read *early; /* by file */
    size_t *claimed;   /* the file for each place in the batch */
    progress_line line;
    int status;
} file_run;

/* Ctrl-C must still end a program that waits for input, so pipes are read before catching it. */
static void read_pipes(file_run *run) {
    for (size_t index = 0; run->share->claim == NULL && index < run->given->file_count; index++) {
        early_read *early = &run->early[index];
        if (input_may_block(run->given->files[index])) {
            early->is_read = true;
            input_read(run->given, index, &early->instance, NULL, &early->error);
        }
    }
}

static kb_code read_file(size_t place, kb_instance **instance, kb_error *error, void *context) {
    file_run *run = context;
    const file_share *share = run->share;
    size_t index = run->claimed[place] =
        share->claim != NULL ? share->claim(share->context) : place;
    if (index == run->given->file_count) {
        return KB_ERROR_INPUT;
    }
    early_read *early = &run->early[index];
    if (!early->is_read) {
        progress_line_erase(&run->line);
        return input_read(run->given, index, instance, NULL, error);
    }
    *instance = early->instance;
    *error = early->error;
    early->instance = NULL;
    return error->code;
}

static bool follow(const kb_progress *progress, void *context) {
    file_run *run = context;
    if (run->share->meanwhile != NULL) {
        run->share->meanwhile(run->share->context);
    }
    return progress_line_follow(progress, &run->line);
}

static bool deliver(size_t place, const kb_result *result, const kb_error *error, void *context) {
    file_run *run = context;
    /* Other processes have claimed the remaining files. */
    if (run->claimed[place] == run->given->file_count) {
        return true;
    }
    progress_line_erase(&run->line);
    run->line = progress_line_start(run->given->flags[FLAG_QUIET]);
    if (run->status != STATUS_FAILURE) {
        kb_format format = run->given->flags[FLAG_JSON] ? KB_FORMAT_JSON : KB_FORMAT_LINE;
        int status = run->share->report(run->claimed[place], result, format, run->share->context);
        run->status = graver_status(run->status, result == NULL ? report_error(error) : status);
    }
    return run->status == STATUS_FAILURE || interrupt_signal() != 0;
}

static int solve_all(file_run *run) {
    const arguments *given = run->given;
    kb_options_set_progress(given->options, follow, run);
    kb_batch batch = {given->file_count, read_file, deliver, run};
    kb_error error;
    read_pipes(run);
    interrupt_catch();
    kb_code code = kb_solve_batch(&batch, given->options, &error);
    return interrupt_exit_status(code == KB_OK ? run->status : report_error(&error));
}

int solve_share_of_files(const arguments *given, const file_share *share) {
    file_run run = {.given = given,
                    .share = share,
                    .early = calloc(given->file_count, sizeof(early_read)),
                    .claimed = calloc(given->file_count, sizeof(size_t)),
                    .line = progress_line_start(given->flags[FLAG_QUIET])};
    int status = run.early != NULL && run.claimed != NULL
                     ? solve_all(&run)
                     : complain(STATUS_FAILURE, "out of memory");
    for (size_t index = 0; run.early != NULL && index < given->file_count; index++) {
        kb_instance_free(run.early[index].instance);
    }
    free(run.early);
    free(run.claimed);
    return status;
}

static int print_line(size_t file, const kb_result *result, kb_format format, void *context) {
    (void)file;
    (void)context;
    return result != NULL ? report_result(result, format, stdout) : STATUS_OK;
}

int solve_many_files(const arguments *given) {
    return solve_share_of_files(given, &(file_share){.report = print_line});
}
