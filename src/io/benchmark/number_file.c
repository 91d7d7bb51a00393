#include "io/benchmark/number_file.h"

#include "base/error.h"

#include <stdlib.h>
#include <string.h>

/* Files from MS-DOS may end in Ctrl-Z. */
#define SPACES " \t\r\n\f\x1a"
#define DIGITS "0123456789"

enum { MOST_DIGITS = 18 };

bool is_numbers_only(const char *text) {
    return text[strspn(text, SPACES DIGITS "-")] == '\0' && strpbrk(text, DIGITS) != NULL;
}

static const char *after_spaces(const char *text, uint32_t *line) {
    for (const char *end = text + strspn(text, SPACES); text < end; text++) {
        *line += *text == '\n' || (*text == '\r' && text[1] != '\n');
    }
    return text;
}

kb_code number_file_read(const char *text, const char *source, number_file *file, kb_error *error) {
    size_t most = strlen(text) / 2 + 1;
    *file = (number_file){source, 0, calloc(most, sizeof(int64_t)), calloc(most, sizeof(uint32_t))};
    if (file->values == NULL || file->lines == NULL) {
        return out_of_memory(error);
    }
    uint32_t line = 1;
    for (text = after_spaces(text, &line); *text != '\0'; text = after_spaces(text, &line)) {
        size_t length = strcspn(text, SPACES);
        size_t sign = *text == '-';
        size_t digits = strspn(text + sign, DIGITS);
        if (digits == 0 || sign + digits != length || digits > MOST_DIGITS) {
            return FAIL(error, KB_ERROR_INPUT,
                        "%.500s: line %u: \"%.*s\" is not a whole number of up to %d digits, and a "
                        "benchmark file holds nothing else",
                        source, line, (int)(length < 60 ? length : 60), text, MOST_DIGITS);
        }
        file->values[file->count] = strtoll(text, NULL, 10);
        file->lines[file->count++] = line;
        text += length;
    }
    return file->count > 0 ? KB_OK : FAIL(error, KB_ERROR_INPUT, "%s: the file is empty", source);
}

void number_file_free(number_file *file) {
    free(file->values);
    free(file->lines);
    *file = (number_file){0};
}

bool fills_a_line(const number_file *file, size_t first, size_t count) {
    const uint32_t *lines = file->lines;
    size_t end = first + count;
    return lines[first] == lines[end - 1] && (first == 0 || lines[first - 1] != lines[first]) &&
           (end == file->count || lines[end] != lines[first]);
}
