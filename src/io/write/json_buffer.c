#include "io/write/json_buffer.h"

#include "base/decimal.h"
#include "base/printable.h"
#include "io/write/text_layout.h"
#include "io/write/writers.h"
#include "kitbound/names.h"

#include <stdlib.h>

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

void drain_json(json_buffer *out) {
    fwrite(out->bytes, 1, out->length, out->stream);
    out->length = 0;
}

void append_number(json_buffer *out, kb_decimal number) {
    if (KB_DECIMAL_TEXT_SIZE > sizeof out->bytes - out->length) {
        drain_json(out);
    }
    out->length += kb_decimal_format(decimal_trim(number), out->bytes + out->length);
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

kb_code finish_json(json_buffer *out, kb_error *error) {
    append_json(out, "}\n");
    drain_json(out);
    return out->lacks_memory ? out_of_memory(error) : finish_writing(out->stream, error);
}
