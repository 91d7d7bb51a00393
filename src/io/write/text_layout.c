#include "io/write/text_layout.h"

#include "base/decimal.h"
#include "base/printable.h"
#include "model/time_frame.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

number_text format_number(kb_decimal number) {
    number_text formatted;
    kb_decimal_format(number, formatted.text);
    return formatted;
}

number_text format_trimmed(kb_decimal number) {
    return format_number(decimal_trim(number));
}

number_text format_seconds(double seconds) {
    return format_number((kb_decimal){llround(seconds * 1e3), 3});
}

kb_decimal decimal_for_people(kb_decimal number, int64_t divisor) {
    kb_decimal fine = decimal_divide(number, divisor, 3);
    if (fine.decimals < number.decimals + 3) {
        return fine;
    }
    return (kb_decimal){(fine.units + (fine.units < 0 ? -4 : 5)) / 10, fine.decimals - 1};
}

const char *weekday_name(int64_t moment) {
    static const char *const names[] = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
    return names[moment % WEEK / DAY];
}

const char *month_name(int64_t moment) {
    static const char names[][4] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                    "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    return names[moment_parts(moment).tm_mon];
}

void write_printable(const char *text, FILE *stream) {
    while (*text != '\0') {
        printable character = printable_take(&text);
        fwrite(character.bytes, 1, character.length, stream);
    }
}

report_cell text_cell(const char *format, ...) {
    report_cell cell = {.shows = SHOWS_TEXT};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cell.text, sizeof cell.text, format, arguments);
    va_end(arguments);
    return cell;
}

void cell_add_words(report_cell *cell, const char *format, ...) {
    size_t length = strlen(cell->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cell->text + length, sizeof cell->text - length, format, arguments);
    va_end(arguments);
    cell->shows = SHOWS_WORDS;
}

report_cell range_cell(number_text least, number_text most) {
    if (strcmp(least.text, most.text) == 0) {
        return text_cell("%s", least.text);
    }
    return strcmp(most.text, "-") == 0 ? text_cell("%s or more", least.text)
                                       : text_cell("%s to %s", least.text, most.text);
}

static number_text format_hundredths(double number, double (*rounding)(double)) {
    static const double too_large = 1e16;
    return number < too_large ? format_number((kb_decimal){(int64_t)rounding(100 * number), 2})
                              : (number_text){"-"};
}

report_cell real_range_cell(kb_range range) {
    bool is_point = range.at_least == range.at_most;
    return range_cell(format_hundredths(range.at_least, is_point ? round : floor),
                      format_hundredths(range.at_most, is_point ? round : ceil));
}

const char *cell_text(report_cell *cell) {
    if (cell->shows == SHOWS_NUMBER) {
        kb_decimal_format(decimal_for_people(cell->number, cell->divisor), cell->text);
    } else if (cell->shows == SHOWS_MOMENT) {
        *cell =
            text_cell("%s %s", weekday_name(cell->moment), format_moment(cell->moment, ' ').text);
    }
    return cell->shows == SHOWS_NAME ? cell->name : cell->text;
}

/* Line 0 holds the titles. */
static report_row line_of(const report_table *report, size_t line) {
    if (line > 0) {
        return report->row(report->context, line - 1);
    }
    report_row titles;
    for (int column = 0; column < REPORT_COLUMNS; column++) {
        titles.cells[column] = name_cell(report->titles[column]);
    }
    return titles;
}

static void write_line(const report_table *report, report_row row, const size_t *widths,
                       FILE *stream) {
    for (int column = 0; column < REPORT_COLUMNS; column++) {
        if (report->titles[column] == NULL) {
            continue;
        }
        const char *text = cell_text(&row.cells[column]);
        if (column <= report->last_name_column) {
            fputs(column == 0 ? "" : "  ", stream);
            write_printable(text, stream);
            fprintf(stream, "%*s", (int)(widths[column] - printable_width(text)), "");
        } else if (column == report->words_column) {
            fputs("  ", stream);
            write_printable(text, stream);
        } else {
            fprintf(stream, "  %*s", (int)widths[column], text);
        }
    }
    fputc('\n', stream);
}

void write_table(const report_table *report, FILE *stream) {
    if (report->row_count == 0) {
        return;
    }
    size_t widths[REPORT_COLUMNS] = {0};
    for (size_t line = 0; line <= report->row_count; line++) {
        report_row row = line_of(report, line);
        for (int column = 0; column < REPORT_COLUMNS; column++) {
            size_t width =
                report->titles[column] != NULL ? printable_width(cell_text(&row.cells[column])) : 0;
            widths[column] = width > widths[column] ? width : widths[column];
        }
    }
    fputc('\n', stream);
    for (size_t line = 0; line <= report->row_count; line++) {
        write_line(report, line_of(report, line), widths, stream);
    }
}
