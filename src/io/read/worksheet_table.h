/* The table in a worksheet. */
#ifndef KITBOUND_IO_READ_WORKSHEET_TABLE_H
#define KITBOUND_IO_READ_WORKSHEET_TABLE_H

#include "io/read/table.h"
#include "io/workbook/worksheet.h"

typedef enum { NO_TABLE, SOME_TABLE, TABLE_OF_JOBS } table_likeness;

table_likeness worksheet_likeness(const worksheet *sheet);

/* Fills a table that has its source and room for its lines. */
kb_code worksheet_fill_table(const worksheet *sheet, table *t, kb_error *error);

#endif
