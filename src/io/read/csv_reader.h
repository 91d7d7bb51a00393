/* CSV and its relatives, as people save them. */
#ifndef KITBOUND_IO_READ_CSV_READER_H
#define KITBOUND_IO_READ_CSV_READER_H

#include "io/read/table.h"

/* `encoding` is NULL to detect it. Free the table either way. */
kb_code csv_read_table(FILE *stream, const char *source, const char *encoding, table *t,
                       kb_error *error);

/* Adds the cells of a text such as `a, b, "c,d"` to `items`. KB_ERROR_INPUT if it is malformed. */
kb_code csv_split(const char *text, text_list *items);

#endif
