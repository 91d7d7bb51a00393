/* The columns of a sheet that the outputs pass on, such as the customer and the product. */
#ifndef KITBOUND_MODEL_CARRIED_COLUMNS_H
#define KITBOUND_MODEL_CARRIED_COLUMNS_H

#include "base/text_list.h"

enum { MOST_CARRIED_COLUMNS = 32 };

typedef struct {
    text_list headings;
    text_list cells; /* row by row, from row 0 */
    /* Where an order has several rows, a column may tell them apart. If it does not, each of those
     * rows has the order's value. */
    bool is_by_operation[MOST_CARRIED_COLUMNS];
} carried_columns;

static inline const char *carried_cell(const carried_columns *carried, int row, size_t column) {
    return text_at(&carried->cells, (size_t)row * carried->headings.count + column);
}

#endif
