#include "io/write/sheet_cells.h"

#include "base/printable.h"
#include "kitbound/names.h"
#include "model/calendar.h"

#include <string.h>

enum {
    LONGEST_TEXT = 8000,
    DATE_WIDTH = 19,
    ROOM_FOR_FILTER = 4,
    LATE_COLOUR = 0xfbd9d7,
    TITLE_COLOUR = 0xe4e8ec,
    RULE_COLOUR = 0xc8cdd3
};

static const double SIDE_MARGIN = 0.4; /* in inches */

static lxw_format *new_format(sheet_writer *self, uint8_t alignment) {
    lxw_format *format = self->calls->workbook_add_format(self->calls->book);
    self->has_failed |= format == NULL;
    if (format != NULL) {
        self->calls->format_set_align(format, alignment);
        self->calls->format_set_indent(format, alignment == LXW_ALIGN_LEFT);
    }
    return format;
}

static void add_style(sheet_writer *self, bool is_late, cell_style style) {
    static const char *const patterns[STYLE_COUNT] = {"General", "General", "0.00",
                                                      "ddd d mmm hh:mm"};
    lxw_format *format = self->styles[is_late][style] =
        new_format(self, style == STYLE_LEFT ? LXW_ALIGN_LEFT : LXW_ALIGN_RIGHT);
    if (format == NULL) {
        return;
    }
    self->calls->format_set_num_format(format, patterns[style]);
    self->calls->format_set_bottom(format, LXW_BORDER_THIN);
    self->calls->format_set_bottom_color(format, RULE_COLOUR);
    /* Bold type keeps a late row marked on a printer without colours. */
    if (is_late) {
        self->calls->format_set_bg_color(format, LATE_COLOUR);
        self->calls->format_set_bold(format);
    }
}

bool sheet_writer_init(sheet_writer *self, const spreadsheet *calls) {
    *self = (sheet_writer){.calls = calls};
    for (int i = 0; i < 2 * STYLE_COUNT; i++) {
        add_style(self, i >= STYLE_COUNT, (cell_style)(i % STYLE_COUNT));
    }
    self->titles[false] = new_format(self, LXW_ALIGN_RIGHT);
    self->titles[true] = new_format(self, LXW_ALIGN_LEFT);
    self->label = new_format(self, LXW_ALIGN_LEFT);
    self->wrapped = new_format(self, LXW_ALIGN_LEFT);
    if (self->has_failed) {
        return false;
    }
    for (int is_left = 0; is_left < 2; is_left++) {
        calls->format_set_bold(self->titles[is_left]);
        calls->format_set_bg_color(self->titles[is_left], TITLE_COLOUR);
    }
    calls->format_set_bold(self->label);
    calls->format_set_text_wrap(self->wrapped);
    calls->format_set_align(self->label, LXW_ALIGN_VERTICAL_TOP);
    calls->format_set_align(self->wrapped, LXW_ALIGN_VERTICAL_TOP);
    return true;
}

bool sheet_begin(sheet_writer *self, const char *name) {
    self->sheet = self->calls->workbook_add_worksheet(self->calls->book, name);
    self->has_failed |= self->sheet == NULL;
    if (self->sheet != NULL) {
        self->calls->worksheet_fit_to_pages(self->sheet, 1, 0);
        self->calls->worksheet_set_landscape(self->sheet);
        self->calls->worksheet_set_margins(self->sheet, SIDE_MARGIN, SIDE_MARGIN, -1, -1);
        self->calls->worksheet_set_header(self->sheet, "&L&B&14&A");
        self->calls->worksheet_set_footer(self->sheet, "&R&P / &N");
    }
    return self->sheet != NULL;
}

void sheet_put_text(sheet_writer *self, size_t row, int column, const char *text,
                    lxw_format *format) {
    char shown[LONGEST_TEXT];
    snprintf(shown, sizeof shown, "%s", text);
    kb_make_printable(shown);
    self->has_failed |=
        self->calls->worksheet_write_string(self->sheet, (lxw_row_t)row, (lxw_col_t)column, shown,
                                            format) != LXW_NO_ERROR;
}

static void put_number(sheet_writer *self, size_t row, int column, double number,
                       lxw_format *format) {
    self->has_failed |=
        self->calls->worksheet_write_number(self->sheet, (lxw_row_t)row, (lxw_col_t)column, number,
                                            format) != LXW_NO_ERROR;
}

/* Returns the width that the cell needs. */
static size_t put_cell(sheet_writer *self, size_t row, int column, const report_cell *cell,
                       bool is_left, bool is_late) {
    enum { SERIAL_OF_1970 = 25569 };
    lxw_format **styles = self->styles[is_late];
    if (cell->shows == SHOWS_MOMENT) {
        put_number(self, row, column,
                   SERIAL_OF_1970 + (double)(cell->moment - moment_of_day(1970, 1, 1)) / DAY,
                   styles[STYLE_DATE]);
        return DATE_WIDTH;
    }
    if (cell->shows == SHOWS_NUMBER) {
        put_number(self, row, column, kb_decimal_to_double(cell->number) / (double)cell->divisor,
                   styles[cell->divisor > 1 ? STYLE_FRACTION : STYLE_RIGHT]);
        return strlen(format_number(decimal_for_people(cell->number, cell->divisor)).text) + 3;
    }
    const char *text = cell->shows == SHOWS_NAME ? cell->name : "";
    sheet_put_text(self, row, column, text, styles[is_left ? STYLE_LEFT : STYLE_RIGHT]);
    return printable_width(text) + 3;
}

void sheet_set_width(sheet_writer *self, int column, size_t width) {
    self->calls->worksheet_set_column(self->sheet, (lxw_col_t)column, (lxw_col_t)column,
                                      (double)min64((int64_t)width, WIDEST_COLUMN), NULL);
}

static void widen(size_t *width, size_t needed) {
    *width = needed > *width ? needed : *width;
}

static void put_row(sheet_writer *self, size_t row, const report_table *report, size_t index,
                    size_t *widths) {
    report_row cells = report->row(report->context, index);
    row_subject subject = report->subject(report->context, index);
    int place = 0;
    for (int column = 0; column < REPORT_COLUMNS; column++) {
        if (report->titles[column] != NULL) {
            widen(&widths[place], put_cell(self, row, place, &cells.cells[column],
                                           table_aligns_left(report, column), subject.is_late));
            place++;
        }
    }
    for (size_t column = 0; column < table_carried_count(report); column++) {
        if (table_carries(report, column)) {
            report_cell cell = name_cell(carried_cell(report->carried, subject.sheet_row, column));
            widen(&widths[place], put_cell(self, row, place, &cell, true, subject.is_late));
            place++;
        }
    }
}

static void put_title(sheet_writer *self, int column, const char *title, bool is_left,
                      size_t width) {
    sheet_put_text(self, 0, column, title, self->titles[is_left]);
    widen(&width, printable_width(title) + ROOM_FOR_FILTER);
    sheet_set_width(self, column, width);
}

void sheet_put_list(sheet_writer *self, const report_table *report, const size_t *chosen,
                    size_t count) {
    size_t widths[REPORT_COLUMNS + MOST_CARRIED_COLUMNS] = {0};
    for (size_t row = 0; row < count; row++) {
        put_row(self, row + 1, report, chosen != NULL ? chosen[row] : row, widths);
    }
    int place = 0;
    for (int column = 0; column < REPORT_COLUMNS; column++) {
        if (report->titles[column] != NULL) {
            put_title(self, place, report->titles[column], table_aligns_left(report, column),
                      widths[place]);
            place++;
        }
    }
    for (size_t column = 0; column < table_carried_count(report); column++) {
        if (table_carries(report, column)) {
            put_title(self, place, text_at(&report->carried->headings, column), true,
                      widths[place]);
            place++;
        }
    }
    self->calls->worksheet_freeze_panes(self->sheet, 1, 1);
    self->calls->worksheet_repeat_rows(self->sheet, 0, 0);
    self->has_failed |= self->calls->worksheet_autofilter(self->sheet, 0, 0, (lxw_row_t)count,
                                                          (lxw_col_t)(place - 1)) != LXW_NO_ERROR;
}
