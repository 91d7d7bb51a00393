/* Numbers, names and tables, for people. */
#ifndef KITBOUND_IO_WRITE_TEXT_LAYOUT_H
#define KITBOUND_IO_WRITE_TEXT_LAYOUT_H

#include "kitbound/basics.h"

#include <stdio.h>

typedef struct {
    char text[KB_DECIMAL_TEXT_SIZE];
} number_text;

number_text format_number(kb_decimal number);
number_text format_trimmed(kb_decimal number); /* without trailing zeros */
number_text format_seconds(double seconds);

/* The quotient, with two more decimals if there is a divisor. */
kb_decimal decimal_for_people(kb_decimal number, int64_t divisor);

const char *weekday_name(int64_t moment);

/* Replaces what would steer a terminal. */
void write_printable(const char *text, FILE *stream);

enum { LAYOUT_MAX_COLUMNS = 8, LAYOUT_CELL_SIZE = 2 * KB_DECIMAL_TEXT_SIZE + 8 };

/* "3", "3 to 5", or "3 or more" if `most` is "-". Both build the text in `room`. */
const char *describe_range(number_text least, number_text most, char room[LAYOUT_CELL_SIZE]);

/* With two decimals, and "-" for what is not finite. A range is rounded outwards, so that it stays
 * true. */
const char *describe_real_range(double least, double most, char room[LAYOUT_CELL_SIZE]);

/* Names come first and are aligned left, and the numbers after them right. */
typedef struct {
    const char *titles[LAYOUT_MAX_COLUMNS]; /* a column without one is left out */
    int last_name_column;
    size_t rows;
    /* May build the text in `room`. */
    const char *(*cell)(const void *context, size_t row, int column, char room[LAYOUT_CELL_SIZE]);
    const void *context;
} table_layout;

void write_table(const table_layout *layout, FILE *stream);

#endif
