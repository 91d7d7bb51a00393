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

static const char *const labels[] = {
    "Problem Size:", "Process Times:", "Weights:",
    "Duedates:",     "Setup Times:",   "End Problem Specification"};
enum { LABEL_COUNT = sizeof labels / sizeof *labels };

bool has_labelled_lists(const char *text) {
    for (size_t i = 0; text != NULL && i < LABEL_COUNT; i++) {
        text = strstr(text, labels[i]);
    }
    return text != NULL;
}

/* Moves on to the next number of a labelled file. `passed` counts the labels behind it. */
static const char *after_labels(const char *text, size_t numbers, size_t *passed, uint32_t *line) {
    bool is_in_preamble = *passed == numbers && numbers < 2;
    if (*passed == LABEL_COUNT ||
        (!is_in_preamble && strncmp(text, labels[*passed], strlen(labels[*passed])) != 0)) {
        return text;
    }
    for (const char *end = strstr(text, labels[*passed]) + strlen(labels[*passed]); text < end;
         text++) {
        *line += *text == '\n';
    }
    ++*passed;
    return text;
}

static const char *after_spaces(const char *text, uint32_t *line) {
    for (const char *end = text + strspn(text, SPACES); text < end; text++) {
        *line += *text == '\n' || (*text == '\r' && text[1] != '\n');
    }
    return text;
}

kb_code number_file_read(const char *text, const char *source, number_file *file, kb_error *error) {
    size_t most = strlen(text) / 2 + 1;
    *file = (number_file){source, 0, calloc(most, sizeof(int64_t)), calloc(most, sizeof(uint32_t)),
                          has_labelled_lists(text)};
    if (file->values == NULL || file->lines == NULL) {
        return out_of_memory(error);
    }
    uint32_t line = 1;
    size_t passed = file->has_labels ? 0 : LABEL_COUNT;
    for (text = after_spaces(text, &line); *text != '\0'; text = after_spaces(text, &line)) {
        const char *label = text;
        text = after_labels(text, file->count, &passed, &line);
        if (text != label) {
            continue;
        }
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
