/* Filling in a kb_error. */
#ifndef KITBOUND_BASE_ERROR_H
#define KITBOUND_BASE_ERROR_H

#include "kitbound/basics.h"

/* `error` may be NULL. Control characters, which input may bring in, are replaced. */
__attribute__((format(printf, 3, 4))) void error_set(kb_error *error, kb_code code,
                                                     const char *format, ...);

/* A macro, so that static analysis sees which code is returned. */
#define FAIL(error, code, ...) (error_set(error, code, __VA_ARGS__), code)

static inline kb_code out_of_memory(kb_error *error) {
    return FAIL(error, KB_ERROR_MEMORY, "out of memory");
}

/* Fails with "<subject>: <what errno says>". */
kb_code system_failure(kb_error *error, kb_code code, const char *subject);

#endif
