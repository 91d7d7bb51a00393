/* Numbers as people and spreadsheets write them. */
#ifndef KITBOUND_IO_READ_CELL_NUMBER_H
#define KITBOUND_IO_READ_CELL_NUMBER_H

#include "base/decimal.h"
#include "io/read/text_span.h"

/* With MARK_UNSETTLED, only what decimal_parse takes is a number. */
typedef enum { MARK_UNSETTLED, MARK_POINT, MARK_COMMA } decimal_mark;

/* Reads what decimal_parse does, and also digits of any script, and thousands grouped by the other
 * mark, a space or an apostrophe. */
decimal_status cell_number(const char *cell, decimal_mark mark, kb_decimal *number);

/* Whether the cell is a number with either decimal mark. */
bool cell_is_number(span cell);

/* A hyphen or a dash alone, which says that something does not apply. */
bool cell_is_dash(const char *cell);

/* Why the cell is no number with this mark and what to do, worded to follow the cell. */
const char *cell_number_fault(const char *cell, decimal_mark mark);

#endif
