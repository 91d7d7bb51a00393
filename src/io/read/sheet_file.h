/* The table in a file, be that text or a workbook. */
#ifndef KITBOUND_IO_READ_SHEET_FILE_H
#define KITBOUND_IO_READ_SHEET_FILE_H

#include "io/read/read_settings.h"
#include "io/read/table.h"

/* The table gets the columns of the lookups too. Free it either way. */
kb_code sheet_file_read(FILE *stream, const char *source, const read_settings *settings, table *t,
                        kb_error *error);

/* Adds the columns of the lookups to a table that is from no file. */
kb_code sheet_add_lookups(table *t, const read_settings *settings, kb_error *error);

/* Reads a file that an option names, as a lookup's is found and read, and adds it to the side files
 * of `t`. Free the source either way. */
kb_code sheet_read_side_file(table *t, const char *name, const read_settings *settings,
                             table *source, kb_error *error);

#endif
