#include "base/error.h"

#include "kitbound/names.h"

#include <stdarg.h>
#include <stdio.h>

void error_set(kb_error *error, kb_code code, const char *format, ...) {
    if (error == NULL) {
        return;
    }
    error->code = code;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    kb_make_printable(error->message);
}

kb_code system_failure(kb_error *error, kb_code code, const char *subject) {
    /* Unlike strerror, %m is thread-safe; unlike strerror_r, it is the same in every libc. */
    __extension__ error_set(error, code, "%s: %m", subject);
    return code;
}
