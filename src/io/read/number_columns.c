#include "io/read/number_columns.h"

#include "base/decimal.h"
#include "base/error.h"

#include <stdlib.h>

/* `decimals` grows if the cell needs more. */
static kb_code read_cell(const table *t, size_t row, const number_column *from, int *decimals,
                         kb_error *error) {
    if (from->column == NO_COLUMN) {
        return KB_OK;
    }
    const char *cell = table_cell(t, row, from->column);
    int64_t *value = &from->values[(row - 1) * from->stride];
    if (cell[0] == '\0' ? from->may_be_empty : from->may_be_dash && cell_is_dash(cell)) {
        *value = from->absent;
        return KB_OK;
    }
    kb_decimal number = {0, 0};
    kb_code code = table_number(t, row, from->column, &number, error);
    if (code != KB_OK) {
        return code;
    }
    if (number.units < 0 && !from->may_be_negative) {
        return TABLE_FAIL(t, row, from->column, error, "%.60s is negative; only due dates may be",
                          cell);
    }
    if (number.decimals > *decimals) {
        *decimals = number.decimals;
    }
    if (!decimal_rescale(number, *decimals, value) || llabs(*value) > MAX_VALUE) {
        return TABLE_FAIL(t, row, from->column, error,
                          "%.60s is too large to hold exactly with %d decimals; use a larger unit "
                          "or round the numbers",
                          cell, *decimals);
    }
    return KB_OK;
}

static kb_code read_cells(const table *t, const number_column *columns, size_t count, int *decimals,
                          kb_error *error) {
    kb_code code = KB_OK;
    for (size_t row = 1; row <= t->rows; row++) {
        for (size_t i = 0; code == KB_OK && i < count; i++) {
            code = read_cell(t, row, &columns[i], decimals, error);
        }
    }
    return code;
}

kb_code number_columns_read(const table *t, const number_column *columns, size_t count,
                            int *decimals, kb_error *error) {
    kb_code code = read_cells(t, columns, count, decimals, error);
    /* The scale is known only now, so with decimals the earlier cells are read again. */
    return code == KB_OK && *decimals > 0 ? read_cells(t, columns, count, decimals, error) : code;
}

kb_code refuse_overflow(const table *t, const char *what, kb_error *error) {
    return FAIL(error, KB_ERROR_INPUT,
                "%s: the %s are too large: the cost of a schedule could overflow 64 bits; use "
                "larger units or fewer decimals",
                t->source, what);
}
