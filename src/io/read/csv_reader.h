/* CSV and its relatives, as people save them. */
#ifndef KITBOUND_IO_READ_CSV_READER_H
#define KITBOUND_IO_READ_CSV_READER_H

#include "io/read/table.h"

/* Fills a table that has its source and room for its lines. */
kb_code csv_read_table(const char *text, table *t, kb_error *error);

/* Adds the cells of a text such as `a, b, "c,d"` to `items`. KB_ERROR_INPUT if it is malformed. */
kb_code csv_split(const char *text, text_list *items);

/* Adds the cells of each of the texts, which must be well formed. False when memory runs out. */
bool csv_split_all(const text_list *texts, text_list *items);

#endif
