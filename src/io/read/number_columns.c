#include "io/read/number_columns.h"

#include "base/error.h"
#include "io/read/open_points.h"

static kb_code read_amount(const header *h, size_t row, size_t column, bool may_be_dash,
                           const amount *quantity, amount *value, kb_error *error) {
    const char *cell = table_cell(h->t, row, column);
    if (cell[0] == '\0') {
        return TABLE_FAIL(h->t, row, column, error, "the cell is empty, but needs a number%s",
                          may_be_dash ? ", or - for none" : "");
    }
    const char *fault = amount_read(h, &h->columns[column], cell, quantity, value);
    return fault == NULL ? KB_OK
                         : TABLE_FAIL(h->t, row, column, error, "\"%.60s\" %s", cell, fault);
}

static kb_code refuse_negative(const header *h, size_t row, size_t column, kb_error *error) {
    return TABLE_FAIL(h->t, row, column, error,
                      "%.60s is negative; only due dates and the like may be",
                      table_cell(h->t, row, column));
}

static bool is_multiplied(const header *h, size_t column) {
    const column_facts *facts = &h->columns[column];
    return h->quantity != NO_COLUMN && facts->role == ROLE_WORK &&
           (facts->units.is_per_piece ||
            (h->settings->times == TIMES_PER_PIECE && !facts->units.is_per_order));
}

static kb_code read_cell(header *h, size_t row, const number_column *from, common_unit unit,
                         kb_error *error) {
    if (from->column == NO_COLUMN) {
        return KB_OK;
    }
    const char *cell = table_cell(h->t, row, from->column);
    int64_t *stored = &from->values[(row - 1) * from->stride];
    if (cell[0] == '\0' ? from->may_be_empty : from->may_be_dash && cell_is_dash(cell)) {
        *stored = from->absent;
        return KB_OK;
    }
    amount quantity = {1, 0, 1};
    amount value = {0, 0, 1};
    kb_code code = is_multiplied(h, from->column)
                       ? read_amount(h, row, h->quantity, false, NULL, &quantity, error)
                       : KB_OK;
    code = code == KB_OK && quantity.units < 0 ? refuse_negative(h, row, h->quantity, error) : code;
    code = code == KB_OK
               ? read_amount(h, row, from->column, from->may_be_dash, &quantity, &value, error)
               : code;
    code = code == KB_OK && value.units < 0 && !from->may_be_negative
               ? refuse_negative(h, row, from->column, error)
               : code;
    if (code == KB_OK && !amount_in_unit(value, unit, stored)) {
        offer_rounding(h);
        return TABLE_FAIL(h->t, row, from->column, error,
                          "%.60s is too large to hold exactly with %d decimals; use a larger unit, "
                          "or pass --round",
                          cell, *unit.decimals);
    }
    return code;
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
