#include "io/read/sheet_checks.h"

#include "io/read/open_points.h"

#include <math.h>
#include <stdlib.h>

/* NAN unless the cell is a number. */
static double value_at(const table *t, size_t row, size_t column) {
    kb_decimal number;
    return cell_number(table_cell(t, row, column), t->mark, &number) == DECIMAL_OK
               ? kb_decimal_to_double(number)
               : NAN;
}

static bool is_row_of_words(const header *h, size_t row) {
    size_t words = 0;
    for (size_t column = 0; column < h->t->columns; column++) {
        const char *cell = table_cell(h->t, row, column);
        if (h->columns[column].role >= ROLE_QUANTITY && cell[0] != '\0' && !cell_is_dash(cell)) {
            if (strpbrk(cell, "0123456789") != NULL || !isnan(value_at(h->t, row, column))) {
                return false;
            }
            words++;
        }
    }
    return words >= 2;
}

/* Refuses a row that is evidently no job, and offers to skip it by its cell in `label`. */
static bool refuse_row(header *h, size_t row, size_t label, const char *cause, const char *if_job) {
    const char *cell = label != NO_COLUMN ? table_cell(h->t, row, label) : "";
    if (label == NO_COLUMN || header_heading(h, label)[0] == '\0') {
        refuse_cell(h, row, label, "this %s; remove the row, or %s if it is a job", cause, if_job);
    } else if (refuse_cell(h, row, label,
                           "\"%.60s\" %s; leave it out with --skip, or %s if it is a job", cell,
                           cause, if_job)) {
        suggest_for(h, "skip", label, "NAME");
    }
    return true;
}

/* A merged due date or name holds for each of its rows, but a merged time may be spent only once.
 * Returns whether the row is no job. */
static bool check_traits(header *h, size_t row, size_t column, size_t names) {
    unsigned traits = table_traits(h->t, row, column);
    column_role role = h->columns[column].role;
    if ((traits & TRAIT_STRUCK) != 0 && role >= ROLE_NAMES) {
        return refuse_row(h, row, names, "has cells that are struck out", "take the line off them");
    }
    if ((traits & TRAIT_SUBTOTAL) != 0 && role >= ROLE_QUANTITY && role <= ROLE_SETUP) {
        return refuse_row(h, row, names, "adds up other rows",
                          "put numbers in place of its formulas");
    }
    if ((traits & TRAIT_REPEATED) != 0 && (role == ROLE_WORK || role == ROLE_SETUP) &&
        strpbrk(table_cell(h->t, row, column), "123456789") != NULL) {
        refuse_cell(h, row, column,
                    "the cell is merged with the one above, so its time could be for each row "
                    "or for all together; unmerge them, and give each row its own time");
    }
    return false;
}

/* A title's unit matters only where it differs from the one that bare numbers are given. */
static void check_title_units(header *h) {
    unit_of_time taken = h->frame->unit;
    unsigned others = h->t->title_units & ~(1U << taken);
    if (others == 0 || taken == UNIT_UNKNOWN || h->settings->unit != UNIT_UNKNOWN) {
        return;
    }
    for (size_t column = 0; column < h->t->columns; column++) {
        const column_facts *facts = &h->columns[column];
        if (facts->role >= ROLE_WORK && facts->has_bare_numbers &&
            facts->units.unit == UNIT_UNKNOWN) {
            point_out(
                h, HEADER_ROW, column,
                "these times have no unit; a title speaks of %s, and the rest of the sheet of %s",
                time_unit_names[__builtin_ctz(others)], time_unit_names[taken]);
            suggest(h, "unit", "UNIT");
            return;
        }
    }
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
static bool check_totals_label(header *h, size_t row, size_t names) {
    const table *t = h->t;
    bool is_last = row == t->rows;
    bool is_named = names != NO_COLUMN && table_cell(t, row, names)[0] != '\0';
    size_t unnamed_end = is_last ? t->columns : 0;
    for (size_t column = is_named ? names : 0; column < (is_named ? names + 1 : unnamed_end);
         column++) {
        if (is_totals_label(table_cell(t, row, column), is_last)) {
            return refuse_row(h, row, column, "looks like a row of totals or capacities",
                              "rename it");
        }
    }
    return false;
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

static bool check_sums(header *h, size_t names) {
    size_t last = h->t->rows;
    if (!last_row_is_sums(h)) {
        return false;
    }
    if (names == NO_COLUMN || table_cell(h->t, last, names)[0] == '\0') {
        return refuse_row(h, last, names, "looks like a totals row", "name it in a \"job\" column");
    }
    add_note(h, last, NO_COLUMN,
             "read as a job, though it is the sum of the rows above; remove a totals row");
    return false;
}

static bool check_row(header *h, size_t row, size_t names) {
    if (row == 1 && is_row_of_words(h, row)) {
        refuse_cell(
            h, row, NO_COLUMN,
            "the row has no numbers; if it holds units or more headings, remove it, and put "
            "each unit in its heading, as in \"Body (min)\"");
        return true;
    }
    bool is_no_job = check_totals_label(h, row, names);
    for (size_t column = 0; !is_no_job && column < h->t->columns; column++) {
        is_no_job = check_traits(h, row, column, names);
    }
    return is_no_job || (row == h->t->rows && check_sums(h, names));
}

void check_rows(header *h, size_t names) {
    bool *is_no_job = calloc(h->t->rows + 1, sizeof *is_no_job);
    if (is_no_job == NULL) {
        h->open.lacks_memory = true;
        return;
    }
    size_t jobs = 0;
    for (size_t row = 1; row <= h->t->rows; row++) {
        is_no_job[row] = check_row(h, row, names);
        jobs += !is_no_job[row];
    }
    if (jobs > 0) {
        header_drop_rows(h, is_no_job);
    }
    free(is_no_job);
}

static bool could_be_date(double value) {
    return fabs(value) < INT32_MAX && day_of_number((int64_t)value) != NO_MOMENT;
}

/* Notes due dates that could all be calendar dates, and lie beyond all the work there is. */
static void note_dates_as_numbers(header *h, size_t due) {
    table *t = h->t;
    double earliest = INFINITY;
    for (size_t row = 1; row <= t->rows; row++) {
        double value = value_at(t, row, due);
        if (!isnan(value) && !could_be_date(value)) {
            return;
        }
        earliest = fmin(earliest, value);
    }
    double work = 0;
    for (size_t column = 0; column < t->columns; column++) {
        if (column != due && h->columns[column].role >= ROLE_QUANTITY) {
            work += sum_above(t, t->rows + 1, column);
        }
    }
    if (isfinite(earliest) && work < earliest) {
        add_note(h, HEADER_ROW, due,
                 "these look like calendar dates, but are read as times from the plan's start; "
                 "for dates, pass --plan-start");
    }
}

void check_stated_times(header *h) {
    check_title_units(h);
    size_t due = column_meaning(h, "due");
    if (due != NO_COLUMN && h->columns[due].counts[CELL_NUMBER] > 0 && !frame_has_dates(h->frame)) {
        note_dates_as_numbers(h, due);
    }
}
