#include "io/read/number_columns.h"

#include "base/error.h"
#include "io/read/open_points.h"

static kb_code read_cell(header *h, size_t row, const number_column *from, common_unit unit,
                         kb_error *error) {
    if (from->column == NO_COLUMN) {
        return KB_OK;
    }
    const char *cell = table_cell(h->t, row, from->column);
    int64_t *stored = &from->values[(row - 1) * from->stride];
    if (cell[0] == '\0' || cell_is_dash(cell)) {
        *stored = from->absent;
        return KB_OK;
    }
    amount quantity = {1, 0, 1};
    amount value = {0, 0, 1};
    if (header_multiplies(h, from->column)) {
        amount_read(h, &h->columns[h->quantity], table_cell(h->t, row, h->quantity), NULL,
                    &quantity);
    }
    const char *fault = amount_read(h, &h->columns[from->column], cell, &quantity, &value);
    if (fault != NULL) {
        return TABLE_FAIL(h->t, row, from->column, error, "\"%.60s\" %s", cell, fault);
    }
    if (!amount_in_unit(value, unit, stored)) {
        offer_rounding(h);
        return TABLE_FAIL(h->t, row, from->column, error,
                          "%.60s is too large to hold exactly with %d decimals; use a larger unit, "
                          "or pass --round",
                          cell, *unit.decimals);
    }
    return KB_OK;
}

static kb_code read_cells(header *h, const number_column *columns, size_t count, common_unit unit,
                          kb_error *error) {
    kb_code code = KB_OK;
    for (size_t row = 1; row <= h->t->rows; row++) {
        for (size_t i = 0; code == KB_OK && i < count; i++) {
            code = read_cell(h, row, &columns[i], unit, error);
        }
    }
    return code;
}

kb_code number_columns_read(header *h, const number_column *columns, size_t count, common_unit unit,
                            kb_error *error) {
    kb_code code = read_cells(h, columns, count, unit, error);
    /* The unit is known only now, so unless it is 1 the earlier cells are read again. */
    return code == KB_OK && (*unit.decimals > 0 || *unit.divisor > 1)
               ? read_cells(h, columns, count, unit, error)
               : code;
}

void offer_rounding(header *h) {
    enum { DECIMALS_OF_A_FRACTION = 7 };
    for (size_t row = 1; row <= h->t->rows && h->settings->rounding < 0; row++) {
        for (size_t column = 0; column < h->t->columns; column++) {
            const char *cell = table_cell(h->t, row, column);
            const char *mark = h->columns[column].role >= ROLE_RATE ? strpbrk(cell, ".,") : NULL;
            if (mark != NULL && strspn(mark + 1, "0123456789") >= DECIMALS_OF_A_FRACTION) {
                point_out(h, row, column,
                          "%.60s has so many decimals that a cost could overflow 64 bits; the "
                          "command rounds the numbers",
                          cell);
                suggest(h, "round", "4");
                return;
            }
        }
    }
}

kb_code refuse_overflow(header *h, const char *what, kb_error *error) {
    offer_rounding(h);
    return FAIL(error, KB_ERROR_INPUT,
                "%s: the %s are too large: the cost of a schedule could overflow 64 bits; use "
                "larger units or fewer decimals",
                h->t->source, what);
}
