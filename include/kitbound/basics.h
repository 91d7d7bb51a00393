/* The version, errors and exact numbers. */
#ifndef KITBOUND_BASICS_H
#define KITBOUND_BASICS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The library's version, such as "1.2.3". */
const char *kb_version(void);

/* Whether a call worked. How a solve ended is a kb_status, not an error. */
typedef enum {
    KB_OK = 0,
    KB_ERROR_INPUT = 1,       /* the instance is unreadable, malformed or too large */
    KB_ERROR_OPTION = 2,      /* an option is unknown, out of range or does not suit the instance */
    KB_ERROR_MEMORY = 3,      /* memory ran out */
    KB_ERROR_OUTPUT = 4,      /* a stream could not be written */
    KB_ERROR_CERTIFICATE = 5, /* a certificate does not prove what it claims */
    KB_ERROR_INTERNAL = 6     /* kitbound caught itself in a contradiction, and gives no result */
} kb_code;

/* A call that fails fills this in and sets the object it would have made to NULL. A call that
 * works leaves it alone. Every `error` argument may be NULL. */
typedef struct {
    kb_code code;
    char message[1024]; /* one line, for people */
} kb_error;

/* An exact number: units / 10^decimals, so 12.5 is {125, 1}. */
typedef struct {
    int64_t units;
    int decimals; /* 0 to KB_MAX_DECIMALS */
} kb_decimal;

enum { KB_MAX_DECIMALS = 36, KB_DECIMAL_TEXT_SIZE = 48 };

/* Writes the number with all its decimals, whatever the locale, and returns its length. The text
 * is empty if `decimals` is out of range. */
size_t kb_decimal_format(kb_decimal number, char text[KB_DECIMAL_TEXT_SIZE]);

/* An approximation, for when exactness does not matter. */
double kb_decimal_to_double(kb_decimal number);

#ifdef __cplusplus
}
#endif

#endif
