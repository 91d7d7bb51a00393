/* References to cells, and what a formula does with them. */
#ifndef KITBOUND_IO_WORKBOOK_FORMULA_H
#define KITBOUND_IO_WORKBOOK_FORMULA_H

#include <stdbool.h>
#include <stddef.h>

enum { LAST_ROW = 1 << 20 };

/* Reads a reference such as B2, b2 or $B$2, and returns what follows it. Rows and columns count
 * from 1, and a missing one is 0. */
const char *reference_take(const char *at, size_t *row, size_t *column);

/* Whether a formula in this column does nothing but add up other rows. */
bool formula_is_subtotal(const char *formula, size_t column);

#endif
