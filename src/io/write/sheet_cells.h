/* Cells and tables on the sheets of a workbook. */
#ifndef KITBOUND_IO_WRITE_SHEET_CELLS_H
#define KITBOUND_IO_WRITE_SHEET_CELLS_H

#include "io/write/spreadsheet.h"
#include "io/write/text_layout.h"

enum { WIDEST_COLUMN = 90 };

typedef enum { STYLE_LEFT, STYLE_RIGHT, STYLE_FRACTION, STYLE_DATE, STYLE_COUNT } cell_style;

typedef struct {
    const spreadsheet *calls;
    lxw_format *styles[2][STYLE_COUNT]; /* by whether the row is late */
    lxw_format *titles[2];              /* by whether they are aligned left */
    lxw_format *label;
    lxw_format *wrapped;
    lxw_worksheet *sheet; /* the one being filled */
    bool has_failed;
} sheet_writer;

/* False if the formats cannot be made. */
bool sheet_writer_init(sheet_writer *self, const spreadsheet *calls);

/* Begins a sheet that prints across one page, under its name. */
bool sheet_begin(sheet_writer *self, const char *name);

/* A string cell is never taken for a formula, a number or a date. */
void sheet_put_text(sheet_writer *self, size_t row, int column, const char *text,
                    lxw_format *format);

void sheet_set_width(sheet_writer *self, int column, size_t width);

/* Fills the sheet with `count` rows of the table: those that `chosen` lists, or with NULL the
 * first. The headings filter them, and are repeated on each printed page. */
void sheet_put_list(sheet_writer *self, const report_table *report, const size_t *chosen,
                    size_t count);

#endif
