/* Names are UTF-8. */
#ifndef KITBOUND_IO_UTF8_H
#define KITBOUND_IO_UTF8_H

#include <stdbool.h>

bool utf8_is_malformed(const char *text);

#endif
