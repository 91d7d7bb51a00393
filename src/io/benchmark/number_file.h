/* A text that holds nothing but whole numbers, with the line of each. */
#ifndef KITBOUND_IO_BENCHMARK_NUMBER_FILE_H
#define KITBOUND_IO_BENCHMARK_NUMBER_FILE_H

#include "kitbound/basics.h"

typedef struct {
    const char *source; /* borrowed */
    size_t count;
    int64_t *values;
    uint32_t *lines;
    bool has_labels;
} number_file;

/* Whether the text has only digits, signs and white space, and some digit. */
bool is_numbers_only(const char *text);

/* Whether the text has the labels of Cicirello's files, in their order. Its numbers are then the
 * size and those of the lists. */
bool has_labelled_lists(const char *text);

/* Free the file either way. */
kb_code number_file_read(const char *text, const char *source, number_file *file, kb_error *error);
void number_file_free(number_file *file);

/* Whether the `count` numbers from `first` have a line to themselves. */
bool fills_a_line(const number_file *file, size_t first, size_t count);

#endif
