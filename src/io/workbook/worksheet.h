/* One sheet of a workbook as the text of a CSV file, with a line for each of its rows. So both are
 * read by the same rules. */
#ifndef KITBOUND_IO_WORKBOOK_WORKSHEET_H
#define KITBOUND_IO_WORKBOOK_WORKSHEET_H

#include "io/workbook/workbook.h"

typedef struct {
    size_t most_rows; /* empty rows do not count */
    size_t most_columns;
    bool stops_early; /* stops at either limit, rather than refusing the sheet */
    char decimal_mark;
    /* What a merged heading adds to each heading below it, or NULL. */
    const char *(*passed_down)(const char *heading);
} sheet_request;

typedef struct {
    char *text; /* the caller frees it, whether or not there is a fault */
    size_t hidden_rows;
} sheet_text;

sheet_text worksheet_read(workbook *book, size_t sheet, sheet_request request);

#endif
