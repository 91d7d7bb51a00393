/* Columns of numbers that share a unit, read as whole numbers on one exact scale. */
#ifndef KITBOUND_IO_READ_NUMBER_COLUMNS_H
#define KITBOUND_IO_READ_NUMBER_COLUMNS_H

#include "io/read/amounts.h"

typedef struct {
    size_t column;   /* NO_COLUMN leaves the values as they are */
    int64_t *values; /* the first row's; each later row's is `stride` further on */
    size_t stride;
    int64_t absent; /* the value of an empty cell or a dash */
} number_column;

/* The cells have passed review_cells. Stores every number as a multiple of the unit, which becomes
 * only as much finer as it must. None is beyond MAX_VALUE. */
kb_code number_columns_read(header *h, const number_column *columns, size_t count, common_unit unit,
                            kb_error *error);

/* Refuses numbers that fit alone, but not multiplied. `what` is such as "times and weights". */
kb_code refuse_overflow(header *h, const char *what, kb_error *error);

/* Points out a number with so many decimals that it must be a fraction, if there is one. */
void offer_rounding(header *h);

#endif
