/* JSON in small pieces. Jansson encodes the texts, but not the exact numbers: it would round those
 * to doubles, and take seconds to build half a million operations as objects. */
#ifndef KITBOUND_IO_WRITE_JSON_BUFFER_H
#define KITBOUND_IO_WRITE_JSON_BUFFER_H

#include "kitbound/basics.h"

#include <jansson.h>
#include <string.h>

/* Gathers the pieces, because a call to stdio for each would take most of the time. */
typedef struct {
    FILE *stream;
    bool lacks_memory;
    size_t length;
    char bytes[32768];
} json_buffer;

/* Takes over `value`, which may be NULL. The caller frees the text. */
char *encode_json(json_t *value, size_t flags);

/* For a text that need not be UTF-8, such as a file's name. */
json_t *any_string(const char *text);

void drain_json(json_buffer *out);

static inline void put(json_buffer *out, const char *text) {
    size_t length = strlen(text);
    if (length > sizeof out->bytes - out->length) {
        drain_json(out);
        fputs(text, out->stream);
    } else {
        memcpy(out->bytes + out->length, text, length);
        out->length += length;
    }
}

void put_number(json_buffer *out, kb_decimal number);

/* Takes over `value`. NULL stands for memory that ran out. */
void put_value(json_buffer *out, json_t *value);

#endif
