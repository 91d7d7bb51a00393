/* libxlsxwriter is loaded only to write a workbook, as it would slow every start. */
#ifndef KITBOUND_IO_WRITE_SPREADSHEET_H
#define KITBOUND_IO_WRITE_SPREADSHEET_H

#include "base/error.h"

#include <xlsxwriter.h>

/* clang-format off */
#define SPREADSHEET_CALLS(CALL) \
    CALL(workbook_new_opt) CALL(workbook_close) CALL(workbook_add_worksheet) \
    CALL(workbook_add_format) CALL(format_set_bold) \
    CALL(format_set_text_wrap) CALL(format_set_align) CALL(format_set_num_format) \
    CALL(worksheet_write_string) CALL(worksheet_write_number) CALL(worksheet_set_column) \
    CALL(worksheet_set_row) CALL(worksheet_freeze_panes) CALL(worksheet_fit_to_pages) \
    CALL(worksheet_autofilter) CALL(worksheet_repeat_rows) CALL(worksheet_set_landscape) \
    CALL(worksheet_set_footer) CALL(worksheet_set_header) CALL(worksheet_hide) \
    CALL(format_set_bg_color) CALL(format_set_bottom) CALL(format_set_bottom_color) \
    CALL(format_set_indent) CALL(worksheet_set_margins)
/* clang-format on */

#define SPREADSHEET_MEMBER(name) __typeof__(name) *(name);

typedef struct {
    SPREADSHEET_CALLS(SPREADSHEET_MEMBER)
    lxw_workbook *book;
} spreadsheet;

/* False if a cell or a sheet could not be added. */
typedef bool spreadsheet_filler(const spreadsheet *made, const void *context);

kb_code spreadsheet_write(spreadsheet_filler *fill, const void *context, FILE *stream,
                          kb_error *error);

#endif
