/* Writes a row's fields as a JSON object or as a line of CSV, so that a table is laid out once. */
#ifndef KITBOUND_IO_WRITE_ROW_WRITER_H
#define KITBOUND_IO_WRITE_ROW_WRITER_H

#include "base/text_list.h"
#include "io/write/json_buffer.h"

/* A CSV file takes its first row three times: to learn the keys, as the header, and as cells. */
typedef enum { ROW_AS_JSON, ROW_AS_KEYS, ROW_AS_HEADER, ROW_AS_CELLS } row_form;

typedef struct {
    row_form form;
    json_buffer out; /* CSV goes straight to its stream */
    text_list keys;
    size_t cell_count; /* in the line so far */
} row_writer;

void row_begin(row_writer *self);
void row_end(row_writer *self);

/* A NULL text, a NaN and an unknown number are null, or an empty cell. */
void row_put_text(row_writer *self, const char *key, const char *text);
void row_put_real(row_writer *self, const char *key, double number);
void row_put_number(row_writer *self, const char *key, kb_decimal number, bool is_known);

static inline void row_put_count(row_writer *self, const char *key, size_t count) {
    row_put_number(self, key, (kb_decimal){(int64_t)count, 0}, true);
}

/* Puts the names in the given order, or with a NULL order as they stand. */
void row_put_sequence(row_writer *self, const char *key, const text_list *names, const int *order);

/* Puts the user's columns: in JSON as an object under `key`, and in CSV as further columns. `cells`
 * may be shorter than `headings`. */
void row_put_columns(row_writer *self, const char *key, const text_list *headings,
                     const text_list *cells);

#endif
