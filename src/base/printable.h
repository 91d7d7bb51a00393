/* Reading a name one character at a time, as it may be shown. */
#ifndef KITBOUND_BASE_PRINTABLE_H
#define KITBOUND_BASE_PRINTABLE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *bytes; /* "?" for what would steer a terminal, or is not UTF-8 */
    size_t length;
    size_t width; /* in columns of a terminal, whatever the locale */
} printable;

/* Takes the next character of a text that has not ended. */
printable printable_take(const char **text);

bool utf8_is_malformed(const char *text);
/* Whether the text has no character that would be shown as "?". */
bool is_printable(const char *text);

size_t printable_width(const char *text);

#endif
