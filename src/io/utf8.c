#include "io/utf8.h"

#include <jansson.h>

/* Jansson is the judge, so that whatever passes can be written as JSON. */
bool utf8_is_malformed(const char *text) {
    json_error_t why;
    json_t *string = json_pack_ex(&why, 0, "s", text);
    bool malformed = string == NULL && json_error_code(&why) == json_error_invalid_utf8;
    json_decref(string);
    return malformed;
}

size_t utf8_length(const char *text) {
    size_t length = 0;
    for (; *text != '\0'; text++) {
        bool continues = ((unsigned char)*text & 0xc0U) == 0x80U;
        length += !continues;
    }
    return length;
}
