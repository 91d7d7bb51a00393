/* Numbers, names and tables, for people. */
#ifndef KITBOUND_IO_WRITE_TEXT_LAYOUT_H
#define KITBOUND_IO_WRITE_TEXT_LAYOUT_H

#include "kitbound/study.h"
#include "model/carried_columns.h"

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
const char *month_name(int64_t moment);

/* Replaces what would steer a terminal. */
void write_printable(const char *text, FILE *stream);

enum { REPORT_COLUMNS = 12, CELL_TEXT_SIZE = 320 };

/* A workbook keeps the type of a name, a number or a moment, and leaves a cell of text empty. Words
 * are a text of the cell's own that is built up piece by piece. */
typedef struct {
    enum { SHOWS_TEXT, SHOWS_WORDS, SHOWS_NAME, SHOWS_NUMBER, SHOWS_MOMENT } shows;
    char text[CELL_TEXT_SIZE];
    const char *name;  /* borrowed */
    kb_decimal number; /* to be divided by the divisor */
    int64_t divisor;
    int64_t moment;
} report_cell;

__attribute__((format(printf, 1, 2))) report_cell text_cell(const char *format, ...);

/* Adds to a cell's words, which may be cut short. */
__attribute__((format(printf, 2, 3))) void cell_add_words(report_cell *cell, const char *format,
                                                          ...);

/* Formats a number or a moment into the cell's own text. */
const char *cell_text(report_cell *cell);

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

/* The job that a row of a plan's table is about. */
typedef struct {
    int position;
    int sheet_row;
    bool is_late;
} row_subject;

/* Names come first and are aligned left, and the numbers after them right. The last column may hold
 * words. */
typedef struct {
    const char *titles[REPORT_COLUMNS]; /* a column without a title is left out */
    int last_name_column;
    size_t row_count;
    report_row (*row)(const void *context, size_t index);
    const void *context;
    int words_column; /* 0 if there is none */
    /* The remaining members are for the outputs that have room for the sheet's own columns. */
    row_subject (*subject)(const void *context,
                           size_t index); /* may be NULL, and then so is the next */
    const carried_columns *carried;
    bool lists_operations;
} report_table;

static inline bool table_aligns_left(const report_table *report, int column) {
    return column <= report->last_name_column || column == report->words_column;
}

static inline size_t table_carried_count(const report_table *report) {
    return report->carried != NULL ? report->carried->headings.count : 0;
}

static inline bool table_carries(const report_table *report, size_t column) {
    return report->lists_operations || !report->carried->is_by_operation[column];
}

/* Writes a blank line and the table, or nothing if there are no rows. */
void write_table(const report_table *report, FILE *stream);

#endif
