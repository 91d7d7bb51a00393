/* The cells of one sheet of a workbook, each as the text that the sheet shows. */
#ifndef KITBOUND_IO_WORKBOOK_WORKSHEET_H
#define KITBOUND_IO_WORKBOOK_WORKSHEET_H

#include "io/workbook/workbook.h"

#include <stdint.h>

enum { MOST_SHEET_BYTES = MOST_PART_MIB << 20 };

typedef struct {
    size_t most_rows; /* empty rows do not count */
    size_t most_columns;
    size_t most_cells;
    bool stops_early; /* stops at a limit, rather than refusing the sheet */
    /* What a merged heading adds to each heading below it, or NULL. */
    const char *(*passed_down)(const char *heading);
} sheet_request;

typedef struct {
    uint32_t text;  /* 1 + its place in the sheet's texts, or 0 if the cell is empty */
    bool is_stored; /* as a number or a date, rather than typed as text */
    bool is_computed : 1;
    bool is_subtotal : 1;
    bool is_struck : 1;
    bool is_repeated : 1; /* merged with the cell above */
} sheet_cell;

typedef struct {
    size_t number; /* from 1 */
    size_t width;
    sheet_cell *cells;
    bool is_hidden;
} sheet_row;

typedef struct {
    text_list texts;
    sheet_row *rows; /* all but the empty ones, and the spare ones whose formulas all give 0 */
    size_t row_count;
    size_t width;
} worksheet;

/* Faults are left in the book's `parts`. Free the worksheet either way. */
worksheet worksheet_read(workbook *book, size_t sheet, sheet_request request);
void worksheet_free(worksheet *sheet);

static inline sheet_cell worksheet_cell(const sheet_row *row, size_t column) {
    return column < row->width ? row->cells[column] : (sheet_cell){0};
}

static inline const char *worksheet_text(const worksheet *sheet, const sheet_row *row,
                                         size_t column) {
    uint32_t text = worksheet_cell(row, column).text;
    return text > 0 ? text_at(&sheet->texts, text - 1) : "";
}

#endif
