#include "command.h"

#include <stdarg.h>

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

int result_status(const kb_result *result) {
    return kb_result_progress(result)->has_schedule ? STATUS_OK : STATUS_NO_SCHEDULE;
}

int report_result(const kb_result *result, kb_format format, FILE *stream) {
    kb_error error;
    return kb_result_write(result, format, stream, &error) == KB_OK ? result_status(result)
                                                                    : report_error(&error);
}
