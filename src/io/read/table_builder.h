/* Fills a table cell by cell, leaving out empty rows and refusing ragged ones. */
#ifndef KITBOUND_IO_READ_TABLE_BUILDER_H
#define KITBOUND_IO_READ_TABLE_BUILDER_H

#include "io/read/table.h"

/* A spreadsheet's cell holds 32,767 characters, of up to four bytes each. */
enum { MAX_CELL_BYTES = 1 << 17 };

/* libcsv's callbacks cannot stop it, so once `code` is a fault these functions do nothing. */
typedef struct {
    table *t;
    kb_error *error;
    kb_code code;
    size_t line; /* where the row in progress starts; the caller sets it */
    size_t row;
    size_t column;         /* cells seen in this row */
    size_t stored;         /* cells of this row in the table; empty ones wait for a filled one */
    size_t named_columns;  /* up to the last that has a name */
    size_t previous_width; /* the cells of the row before */
} table_builder;

void builder_add_cell(table_builder *builder, span cell, unsigned traits);
void builder_end_row(table_builder *builder);

/* Both refusals blame the cell that would be added next. */
void builder_refuse(table_builder *builder, const char *cause);
void builder_refuse_long_cell(table_builder *builder);

#endif
