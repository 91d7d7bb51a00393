#include "base/printable.h"

#include "kitbound/names.h"

#include <string.h>
#include <unictype.h>
#include <unistr.h>
#include <uniwidth.h>

/* Embeddings, overrides and isolates would reorder the rest of the line. */
static bool sets_direction(ucs4_t character) {
    return (character >= 0x202a && character <= 0x202e) ||
           (character >= 0x2066 && character <= 0x2069);
}

static bool is_showable(ucs4_t character) {
    return !uc_is_cntrl(character) && !sets_direction(character) &&
           !uc_is_property_not_a_character(character);
}

printable printable_take(const char **text) {
    const char *bytes = *text;
    ucs4_t character = 0;
    int length = u8_strmbtouc(&character, (const uint8_t *)bytes);
    *text += length > 0 ? length : 1;
    int width = length > 0 && is_showable(character) ? uc_width(character, "UTF-8") : -1;
    return width < 0 ? (printable){"?", 1, 1} : (printable){bytes, (size_t)length, (size_t)width};
}

bool is_printable(const char *text) {
    while (*text != '\0') {
        const char *next = text;
        if (printable_take(&text).bytes != next) {
            return false;
        }
    }
    return true;
}

size_t printable_width(const char *text) {
    size_t width = 0;
    while (*text != '\0') {
        width += printable_take(&text).width;
    }
    return width;
}

void kb_make_printable(char *text) {
    for (const char *rest = text; *rest != '\0';) {
        printable character = printable_take(&rest);
        memmove(text, character.bytes, character.length);
        text += character.length;
    }
    *text = '\0';
}

bool utf8_is_malformed(const char *text) {
    return u8_check((const uint8_t *)text, strlen(text)) != NULL;
}
