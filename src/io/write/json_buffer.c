#include "io/write/json_buffer.h"

#include "base/printable.h"
#include "io/write/text_layout.h"
#include "kitbound/names.h"

#include <stdlib.h>
#include <string.h>

char *encode_json(json_t *value, size_t flags) {
    flags |= JSON_COMPACT | JSON_ENCODE_ANY | JSON_REAL_PRECISION(15U);
    char *text = value == NULL ? NULL : json_dumps(value, flags);
    /* Jansson passes on the controls beyond ASCII, unless it escapes all that is beyond ASCII. */
    if (text != NULL && !is_printable(text)) {
        free(text);
        text = json_dumps(value, flags | JSON_ENSURE_ASCII);
    }
    json_decref(value);
    return text;
}

json_t *any_string(const char *text) {
    if (!utf8_is_malformed(text)) {
        return json_string(text);
    }
    char *copy = strdup(text);
    if (copy != NULL) {
        kb_make_printable(copy);
    }
    json_t *made = json_string(copy);
    free(copy);
    return made;
}

static void drain(json_buffer *out) {
    fwrite(out->bytes, 1, out->length, out->stream);
    out->length = 0;
}

static inline void append(json_buffer *out, const char *text) {
    size_t length = strlen(text);
    if (length > sizeof out->bytes - out->length) {
        drain(out);
        fputs(text, out->stream);
    } else {
        memcpy(out->bytes + out->length, text, length);
        out->length += length;
    }
}

void put_encoded(json_buffer *out, const char *key, const char *json) {
    if (out->needs_comma) {
        append(out, ",");
    }
    if (key != NULL) {
        append(out, "\"");
        append(out, key);
        append(out, "\":");
    }
    append(out, json);
    out->needs_comma = true;
}

void put_number(json_buffer *out, const char *key, kb_decimal number) {
    put_encoded(out, key, format_trimmed(number).text);
}

void put_number_or_null(json_buffer *out, const char *key, kb_decimal number, bool is_known) {
    put_encoded(out, key, is_known ? format_trimmed(number).text : "null");
}

void put_value(json_buffer *out, const char *key, json_t *value) {
    char *text = encode_json(value, 0);
    out->lacks_memory |= text == NULL;
    put_encoded(out, key, text != NULL ? text : "");
    free(text);
}

void put_string(json_buffer *out, const char *key, const char *text) {
    put_value(out, key, text != NULL ? any_string(text) : json_null());
}

void put_opening(json_buffer *out, const char *key, const char *bracket) {
    put_encoded(out, key, bracket);
    out->needs_comma = false;
}

void put_closing(json_buffer *out, const char *bracket) {
    append(out, bracket);
    out->needs_comma = true;
}

bool finish_json(json_buffer *out) {
    append(out, "}\n");
    drain(out);
    return !out->lacks_memory;
}
