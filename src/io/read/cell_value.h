/* What a cell holds, by its own look. */
#ifndef KITBOUND_IO_READ_CELL_VALUE_H
#define KITBOUND_IO_READ_CELL_VALUE_H

#include "io/read/cell_date.h"
#include "io/read/cell_number.h"
#include "model/time_frame.h"

typedef enum {
    CELL_EMPTY, /* or a dash */
    CELL_NUMBER,
    CELL_TIMED,  /* a number with a unit of time, as in "45 min" */
    CELL_CLOCK,  /* such as 6:45, 1d 2h 30m or PT8H */
    CELL_PIECES, /* such as "20 pcs" */
    CELL_MONEY,
    CELL_DATE,
    CELL_FORMULA, /* without its value, or an error in its place */
    CELL_TEXT,
    CELL_KINDS
} cell_kind;

enum { BARE_SIZE = 128, CURRENCY_SIZE = 8 };

typedef struct {
    cell_kind kind;
    char bare[BARE_SIZE]; /* the number without what is around it; a clock's is in seconds */
    int64_t days; /* that a clock has besides; how long they are depends on the working hours */
    unit_of_time unit;   /* of the number, or the time that money is paid for */
    bool has_two_fields; /* a clock that could also be minutes and seconds */
    char currency[CURRENCY_SIZE];
    written_date date;
} cell_value;

void cell_look(const char *cell, cell_value *value);

/* The unit that a word in lower case names, such as "hrs". */
unit_of_time time_unit_called(span word);
bool word_means_piece(span word);
bool word_is_currency(span text);

#endif
