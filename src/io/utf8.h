/* Names are UTF-8. */
#ifndef KITBOUND_IO_UTF8_H
#define KITBOUND_IO_UTF8_H

#include <stdbool.h>
#include <stddef.h>

bool utf8_is_malformed(const char *text);

/* The number of characters. */
size_t utf8_length(const char *text);

#endif
