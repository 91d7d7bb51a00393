/* The different values of a column. */
#ifndef KITBOUND_IO_READ_COLUMN_VALUES_H
#define KITBOUND_IO_READ_COLUMN_VALUES_H

#include "io/read/table.h"

/* Finds rows by their cell in one column. It lasts until the table changes. */
typedef struct {
    text_list cells; /* borrows the table's bytes */
    text_index sorted;
} column_index;

/* The table has a row. False when memory runs out; free the index either way. */
bool column_index_init(column_index *index, const table *t, size_t column);
void column_index_free(column_index *index);

/* The first row that has the text, or HEADER_ROW. */
size_t column_index_row(const column_index *index, const char *text);

enum { MOST_SAMPLED = 16 };

/* A column's first different values, in the order of the rows. */
typedef struct {
    const char *values[MOST_SAMPLED];
    size_t count;
    bool has_more;
} column_sample;

column_sample column_sample_of(const table *t, size_t column, size_t most);

typedef struct {
    char text[700];
} sample_text;

/* Words such as `Open, Done, "", ...`, for a message. */
sample_text column_sample_text(const table *t, size_t column, size_t most);

/* Numbers the column's different names from 0, as they first appear, and adds them to `names`.
 * `numbers` gets an entry for each row. Two names that differ only as by a slip of the hand are an
 * error, since one machine under two names would have double its capacity. */
kb_code column_number_names(const table *t, size_t column, text_list *names, int *numbers,
                            kb_error *error);

#endif
