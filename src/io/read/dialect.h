/* Where a file's table starts, and what divides its cells. */
#ifndef KITBOUND_IO_READ_DIALECT_H
#define KITBOUND_IO_READ_DIALECT_H

#include "io/read/table.h"

typedef struct {
    char character;
    size_t gap; /* how many spaces in a row end a cell; 0 for any other character */
} separator;

typedef struct {
    separator between_cells;
    const char *header;
    size_t header_line;
    bool noted_hash[2]; /* a row that starts with # has been read, and has been skipped */
} dialect;

/* The header is the line that names the most columns. `t` takes a note of titles above it. */
kb_code dialect_detect(const char *text, table *t, dialect *found, kb_error *error);

/* Tells whether a line below the header is a comment, a rule or a code fence. Refuses one that
 * could as well be a job. */
kb_code dialect_skips(dialect *d, span line, size_t line_number, table *t, bool *skips,
                      kb_error *error);

#endif
