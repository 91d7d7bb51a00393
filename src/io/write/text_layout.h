/* Numbers, names and tables, for people. */
#ifndef KITBOUND_IO_WRITE_TEXT_LAYOUT_H
#define KITBOUND_IO_WRITE_TEXT_LAYOUT_H

#include "kitbound/study.h"

#include <stdio.h>

typedef struct {
    char text[KB_DECIMAL_TEXT_SIZE];
} number_text;

number_text format_number(kb_decimal number);
number_text format_trimmed(kb_decimal number); /* without trailing zeros */
number_text format_seconds(double seconds);

/* Divides, and rounds an inexact quotient to two more decimals than the number has. */
kb_decimal decimal_for_people(kb_decimal number, int64_t divisor);

const char *weekday_name(int64_t moment);

/* Replaces what would steer a terminal. */
void write_printable(const char *text, FILE *stream);

enum { REPORT_COLUMNS = 8, CELL_TEXT_SIZE = 2 * KB_DECIMAL_TEXT_SIZE + 8 };

/* A workbook keeps the type of a name, a number or a moment, and leaves a cell of text empty. */
typedef struct {
    enum { SHOWS_TEXT, SHOWS_NAME, SHOWS_NUMBER, SHOWS_MOMENT } shows;
    char text[CELL_TEXT_SIZE];
    const char *name;  /* borrowed */
    kb_decimal number; /* to be divided by the divisor */
    int64_t divisor;
    int64_t moment;
} report_cell;

__attribute__((format(printf, 1, 2))) report_cell text_cell(const char *format, ...);

static inline report_cell name_cell(const char *name) {
    return (report_cell){SHOWS_NAME, .name = name};
}

static inline report_cell number_cell(kb_decimal number, int64_t divisor) {
    return (report_cell){SHOWS_NUMBER, .number = number, .divisor = divisor};
}

/* "3", "3 to 5", or "3 or more" if `most` is "-". */
report_cell range_cell(number_text least, number_text most);

/* Has two decimals, and "-" for an end that is not finite. The ends are rounded outwards, so that
 * the range stays true. */
report_cell real_range_cell(kb_range range);

typedef struct {
    report_cell cells[REPORT_COLUMNS];
} report_row;

/* Names come first and are aligned left, and the numbers after them right. */
typedef struct {
    const char *titles[REPORT_COLUMNS]; /* a column without a title is left out */
    int last_name_column;
    size_t row_count;
    report_row (*row)(const void *context, size_t index);
    const void *context;
} report_table;

/* Writes a blank line and the table, or nothing if there are no rows. */
void write_table(const report_table *report, FILE *stream);

#endif
