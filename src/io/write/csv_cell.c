/* Names in CSV files that a spreadsheet may open. */
#include "io/write/writers.h"
#include "kitbound/names.h"

#include <csv.h>
#include <stdlib.h>
#include <string.h>

/* The length of the first mark that the text begins with, or 0. */
static size_t begins_with_one(const char *text, const char *const *marks) {
    for (; *marks != NULL; marks++) {
        if (strncmp(text, *marks, strlen(*marks)) == 0) {
            return strlen(*marks);
        }
    }
    return 0;
}

/* East Asian spreadsheets take the full-width and small forms of a sign for the sign itself. */
static bool looks_like_formula(const char *text) {
    static const char *const skipped[] = {" ", "\"", "\u00a0", "\u3000", NULL};
    static const char *const signs[] = {"=",      "+",      "-",      "@",      "\uff1d",
                                        "\uff0b", "\uff0d", "\uff20", "\ufe66", "\ufe62",
                                        "\ufe63", "\ufe6b", NULL};
    while (begins_with_one(text, skipped) > 0) {
        text += begins_with_one(text, skipped);
    }
    return begins_with_one(text, signs) > 0;
}

/* Quotes do not stop a spreadsheet from running a formula, but an apostrophe does. Where semicolons
 * separate cells, one in a name begins a new cell. */
bool write_text_cell(const char *text, FILE *stream) {
    size_t size = strlen(text) + 1;
    char *cell = malloc(3 * size);
    if (cell == NULL) {
        return false;
    }
    char *plain = memcpy(cell + 2 * size, text, size);
    kb_make_printable(plain);
    size_t length = 0;
    for (const char *at = plain; *at != '\0'; at++) {
        if ((at == plain || at[-1] == ';') && looks_like_formula(at)) {
            cell[length++] = '\'';
        }
        cell[length++] = *at;
    }
    csv_fwrite(stream, cell, length);
    free(cell);
    return true;
}
