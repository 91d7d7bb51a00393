#include "io/read/sheet_checks.h"

#include "io/read/column_names.h"

#include <math.h>
#include <string.h>

/* NAN unless the cell is a number. */
static double value_at(const table *t, size_t row, size_t column) {
    kb_decimal number;
    return cell_number(table_cell(t, row, column), t->mark, &number) == DECIMAL_OK
               ? kb_decimal_to_double(number)
               : NAN;
}

static kb_code check_no_units_row(const header *h, kb_error *error) {
    size_t words = 0;
    for (size_t column = 0; column < h->t->columns; column++) {
        const char *cell = table_cell(h->t, 1, column);
        if (h->columns[column].role >= ROLE_QUANTITY && cell[0] != '\0' && !cell_is_dash(cell)) {
            if (strpbrk(cell, "0123456789") != NULL || !isnan(value_at(h->t, 1, column))) {
                return KB_OK;
            }
            words++;
        }
    }
    return words < 2 ? KB_OK
                     : TABLE_FAIL(h->t, 1, NO_COLUMN, error,
                                  "the row has no numbers; if it holds units or more headings, "
                                  "remove it, and give all times in one unit");
}

/* In the last row, more words may follow the label. */
static bool is_totals_label(const char *cell, bool is_last) {
    static const char *const labels[] = {
        "total",   "totals",   "subtotal",  "sub_total", "grand_total",  "sum",
        "average", "summe",    "gesamt",    "totale",    "totaal",       "summa",
        "suma",    "razem",    "Итого",     "合计",      "合計",         "总计",
        "합계",    "capacity", "kapazität", "available", "availability", "hours_available"};
    column_key key = key_of(span_of(cell));
    for (size_t i = 0; i < sizeof labels / sizeof *labels; i++) {
        size_t length = strlen(labels[i]);
        if (strncmp(key.text, labels[i], length) == 0 &&
            (key.text[length] == '\0' || (is_last && key.text[length] == '_'))) {
            return true;
        }
    }
    return false;
}

/* A last row without a name may have its label in any column. */
static kb_code check_no_totals_label(const table *t, size_t names, kb_error *error) {
    for (size_t row = 1; row <= t->rows; row++) {
        bool is_last = row == t->rows;
        bool is_named = names != NO_COLUMN && table_cell(t, row, names)[0] != '\0';
        size_t unnamed_end = is_last ? t->columns : 0;
        size_t end = is_named ? names + 1 : unnamed_end;
        for (size_t column = is_named ? names : 0; column < end; column++) {
            if (is_totals_label(table_cell(t, row, column), is_last)) {
                return TABLE_FAIL(t, row, column, error,
                                  "\"%.60s\" looks like a row of totals or capacities; remove it, "
                                  "or rename it if "
                                  "it is a job",
                                  table_cell(t, row, column));
            }
        }
    }
    return KB_OK;
}

static double sum_above(const table *t, size_t end_row, size_t column) {
    double sum = 0;
    for (size_t row = 1; row < end_row; row++) {
        double value = value_at(t, row, column);
        sum += isnan(value) ? 0 : value;
    }
    return sum;
}

/* Sums of fewer rows or columns happen by chance. */
static bool last_row_is_sums(const header *h) {
    enum { FEWEST_ROWS = 4, FEWEST_SUMS = 2 };
    const table *t = h->t;
    size_t sums = 0;
    for (size_t column = 0; t->rows >= FEWEST_ROWS && column < t->columns; column++) {
        double last = h->columns[column].role >= ROLE_QUANTITY ? value_at(t, t->rows, column) : NAN;
        if (!isnan(last) && fabs(sum_above(t, t->rows, column) - last) > 1e-9 * fabs(last)) {
            return false;
        }
        sums += last > 0;
    }
    return sums >= FEWEST_SUMS;
}

static kb_code check_no_sums(const header *h, size_t names, kb_error *error) {
    table *t = h->t;
    if (!last_row_is_sums(h)) {
        return KB_OK;
    }
    if (names == NO_COLUMN || table_cell(t, t->rows, names)[0] == '\0') {
        return TABLE_FAIL(t, t->rows, NO_COLUMN, error,
                          "this looks like a totals row; remove it, or name it in a \"job\" column "
                          "if it is a job");
    }
    kb_error note;
    table_describe(t, t->rows, NO_COLUMN, &note,
                   "read as a job, though it is the sum of the rows above; remove a totals row");
    return table_add_note(t, &note, error);
}

static bool could_be_date(double value) {
    return fabs(value) < INT32_MAX && date_from_number((int64_t)value, &(written_date){0});
}

/* Notes due dates that could all be calendar dates, and lie beyond all the work there is. */
static kb_code note_dates_as_numbers(const header *h, size_t due, kb_error *error) {
    table *t = h->t;
    double earliest = INFINITY;
    for (size_t row = 1; row <= t->rows; row++) {
        double value = value_at(t, row, due);
        if (!isnan(value) && !could_be_date(value)) {
            return KB_OK;
        }
        earliest = fmin(earliest, value);
    }
    double work = 0;
    for (size_t column = 0; column < t->columns; column++) {
        if (column != due && h->columns[column].role >= ROLE_QUANTITY) {
            work += sum_above(t, t->rows + 1, column);
        }
    }
    kb_error note;
    table_describe(t, HEADER_ROW, due, &note,
                   "these look like calendar dates, but are read as times from the plan's start; "
                   "for dates, pass --plan-start");
    return isfinite(earliest) && work < earliest ? table_add_note(t, &note, error) : KB_OK;
}

kb_code sheet_check(const header *h, size_t names, size_t due, kb_error *error) {
    kb_code code = check_no_units_row(h, error);
    if (code == KB_OK) {
        code = check_no_totals_label(h->t, names, error);
    }
    if (code == KB_OK) {
        code = check_no_sums(h, names, error);
    }
    return code == KB_OK && due != NO_COLUMN && h->columns[due].counts[CELL_NUMBER] > 0 &&
                   !h->columns[due].numbers_are_dates
               ? note_dates_as_numbers(h, due, error)
               : code;
}
