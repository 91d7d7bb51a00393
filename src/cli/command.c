#include "command.h"

#include <stdarg.h>

const kb_option_info flag_infos[FLAG_COUNT] = {
    [FLAG_SCHEDULE] = {"schedule", "FILE",
                       .help = "save the plan as CSV, or as a workbook if FILE ends in .xlsx"},
    [FLAG_GANTT] = {"gantt", "FILE", .help = "save a Gantt chart as SVG"},
    [FLAG_REPORT] = {"report", "FILE", .help = "save the plan as one page of HTML"},
    [FLAG_JOB] = {"job", "NAME", .help = "the job to find a date for"},
    [FLAG_CERTIFICATE] = {"certificate", "FILE", .help = "save the proof, for kitbound verify"},
    [FLAG_TABLE] = {"table", "FILE",
                    .help = "CSV with file, method, sequence and columns of your own"},
    [FLAG_OUTPUT] = {"output", "FOLDER", .help = "save a file for each instance there"},
    [FLAG_JSON] = {.name = "json", .help = "write each result as one line of JSON"},
    [FLAG_CSV] = {.name = "csv", .help = "write a row of CSV for each method"},
    [FLAG_QUIET] = {.name = "quiet", .help = "write no progress or notes"},
    [FLAG_HELP] = {.name = "help", .help = "show this help"},
};

int complain(int status, const char *format, ...) {
    char message[2 * sizeof(kb_error)];
    va_list values;
    va_start(values, format);
    vsnprintf(message, sizeof message, format, values);
    va_end(values);
    kb_make_printable(message);
    fprintf(stderr, "kitbound: %s\n", message);
    return status;
}

int report_error(const kb_error *error) {
    bool users_fault = error->code == KB_ERROR_INPUT || error->code == KB_ERROR_OPTION;
    int status = users_fault ? STATUS_USAGE : STATUS_FAILURE;
    return error->message[0] == '\0' ? status : complain(status, "%s", error->message);
}

void print_warning(const char *message, void *context) {
    (void)context;
    complain(STATUS_OK, "warning: %s", message);
}

int graver_status(int one, int other) {
    return other != STATUS_OK && (one == STATUS_OK || other < one) ? other : one;
}

int result_status(const kb_result *result) {
    return kb_result_progress(result)->has_schedule ? STATUS_OK : STATUS_NO_SCHEDULE;
}

int report_result(const kb_result *result, kb_format format, FILE *stream) {
    kb_error error;
    return kb_result_write(result, format, stream, &error) == KB_OK ? result_status(result)
                                                                    : report_error(&error);
}
