/* JSON in small pieces. Jansson encodes the texts, but not the exact numbers: it would round those
 * to doubles, and take seconds to build half a million operations as objects. */
#ifndef KITBOUND_IO_WRITE_JSON_BUFFER_H
#define KITBOUND_IO_WRITE_JSON_BUFFER_H

#include "kitbound/basics.h"

#include <jansson.h>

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

/* Each put_ function adds a member under `key`, which must need no escaping, or with a NULL key an
 * element of an array. */
void put_encoded(json_buffer *out, const char *key, const char *json);
void put_number(json_buffer *out, const char *key, kb_decimal number);
void put_number_or_null(json_buffer *out, const char *key, kb_decimal number, bool is_known);
/* Takes over `value`. NULL stands for memory that ran out. */
void put_value(json_buffer *out, const char *key, json_t *value);
/* A NULL text becomes null. */
void put_string(json_buffer *out, const char *key, const char *text);

/* `bracket` begins or ends an object or an array. */
void put_opening(json_buffer *out, const char *key, const char *bracket);
void put_closing(json_buffer *out, const char *bracket);

/* Ends the outermost object and its line. False if memory ran out on the way. */
bool finish_json(json_buffer *out);

#endif
