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
    bool needs_comma; /* before the next member or element */
    size_t length;
    char bytes[32768];
} json_buffer;

/* Takes over `value`. Returns a text that the caller frees, or NULL if `value` is NULL or memory
 * runs out. */
char *encode_json(json_t *value, size_t flags);

/* Makes a JSON string of a text that need not be UTF-8, such as a file's name. */
json_t *any_string(const char *text);

void drain_json(json_buffer *out);
void append_number(json_buffer *out, kb_decimal number);

/* What a schedule uses is inline, so that the lengths of its keys are constants. */
static inline void append_json(json_buffer *out, const char *text) {
    size_t length = strlen(text);
    if (length > sizeof out->bytes - out->length) {
        drain_json(out);
        fputs(text, out->stream);
    } else {
        memcpy(out->bytes + out->length, text, length);
        out->length += length;
    }
}

/* Each put_ function adds a member under `key`, which must need no escaping, or with a NULL key an
 * element of an array. */
static inline void put_encoded(json_buffer *out, const char *key, const char *json) {
    if (out->needs_comma) {
        append_json(out, ",");
    }
    if (key != NULL) {
        append_json(out, "\"");
        append_json(out, key);
        append_json(out, "\":");
    }
    append_json(out, json);
    out->needs_comma = true;
}

static inline void put_number(json_buffer *out, const char *key, kb_decimal number) {
    put_encoded(out, key, "");
    append_number(out, number);
}

void put_number_or_null(json_buffer *out, const char *key, kb_decimal number, bool is_known);
/* Takes over `value`. NULL stands for memory that ran out. */
void put_value(json_buffer *out, const char *key, json_t *value);
/* A NULL text becomes null. */
void put_string(json_buffer *out, const char *key, const char *text);

/* `bracket` begins or ends an object or an array. */
static inline void put_opening(json_buffer *out, const char *key, const char *bracket) {
    put_encoded(out, key, bracket);
    out->needs_comma = false;
}

static inline void put_closing(json_buffer *out, const char *bracket) {
    append_json(out, bracket);
    out->needs_comma = true;
}

/* Ends the outermost object and its line, and reports any failure on the way. */
kb_code finish_json(json_buffer *out, kb_error *error);

#endif
