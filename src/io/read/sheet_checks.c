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
    return words < 2
               ? KB_OK
               : TABLE_FAIL(h->t, 1, NO_COLUMN, error,
                            "the row has no numbers; if it holds units or more headings, "
                            "remove it, and put each unit in its heading, as in \"Body (min)\"");
}

/* Refuses a row that is evidently no job, and offers to skip it by its cell in `label`. */
static kb_code refuse_row(const table *t, size_t row, size_t label, const char *cause,
                          const char *if_job, kb_error *error) {
    const char *cell = label != NO_COLUMN ? table_cell(t, row, label) : "";
    if (cell[0] == '\0' || table_cell(t, HEADER_ROW, label)[0] == '\0') {
        return TABLE_FAIL(t, row, label, error, "%s; remove the row, or %s if it is a job", cause,
                          if_job);
    }
    const char *quote = strchr(cell, ',') != NULL ? "\"" : "";
    return TABLE_FAIL(
        t, row, label, error,
        "\"%.60s\" %s; leave it out with --skip '%.100s=%s%.100s%s', or %s if it is a job", cell,
        cause, table_cell(t, HEADER_ROW, label), quote, cell, quote, if_job);
}

/* A merged due date or name holds for each of its rows, but a merged time may be spent only once.
 */
static kb_code check_traits(const header *h, size_t row, size_t column, size_t names,
                            kb_error *error) {
    const table *t = h->t;
    unsigned traits = table_traits(t, row, column);
    column_role role = h->columns[column].role;
    if ((traits & TRAIT_STRUCK) != 0 && role >= ROLE_NAMES) {
        return refuse_row(t, row, names, "has cells that are struck out", "take the line off them",
                          error);
    }
    if ((traits & TRAIT_SUBTOTAL) != 0 && role >= ROLE_QUANTITY && role <= ROLE_SETUP) {
        return refuse_row(t, row, names, "adds up other rows",
                          "put numbers in place of its formulas", error);
    }
    if ((traits & TRAIT_REPEATED) != 0 && (role == ROLE_WORK || role == ROLE_SETUP) &&
        strpbrk(table_cell(t, row, column), "123456789") != NULL) {
        return TABLE_FAIL(
            t, row, column, error,
            "the cell is merged with the one above, so its time could be for each row "
            "or for all together; unmerge them, and give each row its own time");
    }
    return KB_OK;
}

/* A title's unit matters only where it differs from the one that bare numbers are given. */
static kb_code check_title_units(const header *h, kb_error *error) {
    unit_of_time taken = h->frame->unit;
    unsigned others = h->t->title_units & ~(1U << taken);
    if (others == 0 || taken == UNIT_UNKNOWN || h->settings->unit != UNIT_UNKNOWN) {
        return KB_OK;
    }
    for (size_t column = 0; column < h->t->columns; column++) {
        const column_facts *facts = &h->columns[column];
        if (facts->role >= ROLE_WORK && facts->has_bare_numbers && !facts->numbers_are_dates &&
            facts->units.unit == UNIT_UNKNOWN) {
            const char *stated = time_unit_names[__builtin_ctz(others)];
            return TABLE_FAIL(h->t, HEADER_ROW, column, error,
                              "these times have no unit; a title speaks of %s, and the rest of the "
                              "sheet of %s, so pass --unit %s or --unit %s",
                              stated, time_unit_names[taken], stated, time_unit_names[taken]);
        }
    }
    return KB_OK;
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
                return refuse_row(t, row, column, "looks like a row of totals or capacities",
                                  "rename it", error);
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
    for (size_t row = 1; row <= h->t->rows; row++) {
        for (size_t column = 0; code == KB_OK && column < h->t->columns; column++) {
            code = check_traits(h, row, column, names, error);
        }
    }
    if (code == KB_OK) {
        code = check_title_units(h, error);
    }
    if (code == KB_OK) {
        code = check_no_sums(h, names, error);
    }
    return code == KB_OK && due != NO_COLUMN && h->columns[due].counts[CELL_NUMBER] > 0 &&
                   !h->columns[due].numbers_are_dates
               ? note_dates_as_numbers(h, due, error)
               : code;
}
