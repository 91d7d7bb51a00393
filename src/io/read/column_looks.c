#include "io/read/column_looks.h"

#include "io/read/column_values.h"

#include <stdlib.h>

static const char DIGITS[] = "0123456789";

static int count_cells(const header *h, size_t column, bool (*fits)(const char *cell)) {
    int count = 0;
    for (size_t row = 1; row <= h->t->rows; row++) {
        count += fits(table_cell(h->t, row, column));
    }
    return count;
}

static bool is_usual(const header *h, size_t column, bool (*fits)(const char *cell)) {
    int count = count_cells(h, column, fits);
    return count > 0 && 2 * count >= header_filled(h, column);
}

static bool is_amount(const char *cell) {
    size_t before = strcspn(cell, DIGITS);
    return cell[before] != '\0' &&
           (before == 0 || span_is_among(span_trim((span){cell, before}),
                                         "$ € £ ~ < > x ca ca. about approx approx."));
}

static bool is_duration(const char *cell) {
    const char *first = cell + strcspn(cell, DIGITS);
    const char *after = first + strspn(first, "0123456789.,");
    bool is_range = *after == '-' && after - first <= 2 && strspn(after + 1, DIGITS) <= 2 &&
                    strtol(after + 1, NULL, 10) > strtol(first, NULL, 10);
    after += is_range ? 1 + strspn(after + 1, DIGITS) : 0;
    column_key rest = key_of(span_of(after));
    span word = {rest.text, strcspn(rest.text, "_")};
    return is_amount(cell) && ((is_range && *after == '\0') || strcmp(after, "m") == 0 ||
                               (word.length > 1 && time_unit_called(word) != UNIT_UNKNOWN));
}

static bool is_date(const char *cell) {
    size_t digits = strspn(cell, DIGITS);
    if (digits > 0 && cell[digits] != '\0' && strchr("/.-", cell[digits]) != NULL &&
        strspn(cell + digits + 1, DIGITS) > 0) {
        return true;
    }
    column_key words = key_of(span_of(cell));
    const char *at = cell;
    return weekday_take(&at) >= 0 ||
           key_has_word(
               words.text,
               "asap today tomorrow wk week kw cw eod eow jan january feb february mar march apr "
               "april may jun june "
               "jul july aug august sep sept september oct october nov november dec december") ||
           span_is_among((span){cell, strcspn(cell, DIGITS)}, "w wk kw cw");
}

static bool is_numbered_name(const char *cell) {
    size_t stem = strcspn(cell, DIGITS);
    return stem > 0 && cell[stem] != '\0' && cell[stem + strspn(cell + stem, DIGITS)] == '\0';
}

static bool is_route(const char *cell) {
    return strchr(cell, '>') != NULL || strstr(cell, "\u2192") != NULL;
}

static bool is_short_date(const char *cell) {
    size_t digits = strspn(cell, DIGITS);
    long number = strtol(cell, NULL, 10);
    if (digits == 6 && cell[digits] == '\0') {
        return moment_of_day(2000, (int)(number / 100 % 100), (int)(number % 100)) != NO_MOMENT;
    }
    return digits <= 2 && cell[digits] == '.' && strlen(cell + digits + 1) == 2 &&
           moment_of_day(2000, (int)strtol(cell + digits + 1, NULL, 10), (int)number) != NO_MOMENT;
}

bool shows_short_dates(const header *h, size_t column) {
    return header_filled(h, column) > 0 &&
           count_cells(h, column, is_short_date) == header_filled(h, column);
}

bool says_time(const header *h, size_t column) {
    const column_facts *facts = &h->columns[column];
    return facts->units.unit != UNIT_UNKNOWN ||
           facts->counts[CELL_TIMED] + facts->counts[CELL_CLOCK] > 0 ||
           key_has_word(header_key(h, column), "time times duration") ||
           time_unit_called(span_of(header_key(h, column))) == UNIT_HOURS;
}

static bool is_naught(const char *cell) {
    return cell[0] == '\0' || cell_is_dash(cell) ||
           span_is_among(span_of(cell), "0 0% none no false n/a na nil");
}

/* One unit in every row changes nothing if bare numbers would be read in it anyway. */
static bool holds_other_units(const header *h, size_t column) {
    unit_of_time assumed = h->settings->unit;
    for (size_t other = 0; h->settings->unit == UNIT_UNKNOWN && other < h->t->columns; other++) {
        const column_facts *facts = &h->columns[other];
        assumed = facts->role >= ROLE_WORK && facts->units.unit != UNIT_UNKNOWN ? facts->units.unit
                                                                                : assumed;
    }
    /* Dates need a unit, so beside them a column of one unit is the answer to a question. */
    bool differs = assumed == UNIT_UNKNOWN && column_meaning(h, "due") != NO_COLUMN &&
                   header_holds(h, column_meaning(h, "due"), CELL_DATE);
    for (size_t row = 1; row <= h->t->rows; row++) {
        const char *cell = table_cell(h->t, row, column);
        unit_of_time unit = time_unit_called(span_of(cell));
        if (unit == UNIT_UNKNOWN && cell[0] != '\0') {
            return false;
        }
        assumed = assumed == UNIT_UNKNOWN ? unit : assumed;
        differs |= unit != UNIT_UNKNOWN && unit != assumed;
    }
    return differs;
}

static unsigned when(bool holds, unsigned look) {
    return holds ? look : 0;
}

static unsigned looks_of_text(const header *h, size_t column) {
    bool has_amounts = is_usual(h, column, is_amount);
    return HOLDS_TEXT | when(holds_other_units(h, column), HOLDS_UNITS) |
           when(is_usual(h, column, is_date), SHOWS_DATES) | when(has_amounts, SHOWS_AMOUNTS) |
           when(has_amounts && (says_time(h, column) || is_usual(h, column, is_duration)),
                SHOWS_WORK) |
           when(is_usual(h, column, is_numbered_name), SHOWS_NUMBERED) |
           when(is_usual(h, column, is_route), SHOWS_ROUTES);
}

static unsigned looks_of_cells(const header *h, size_t column) {
    unsigned kind = header_holds(h, column, CELL_DATE)    ? HOLDS_DATES
                    : header_holds_figures(h, column)     ? HOLDS_FIGURES | SHOWS_WORK
                    : header_holds(h, column, CELL_MONEY) ? HOLDS_MONEY
                                                          : looks_of_text(h, column);
    return kind | when(header_filled(h, column) == 0, HOLDS_NOTHING) |
           when(count_cells(h, column, is_naught) == (int)h->t->rows, HOLDS_NAUGHTS) |
           when(!column_sample_of(h->t, column, 1).has_more, HOLDS_ONE_VALUE) |
           when(header_holds(h, column, CELL_FORMULA), HOLDS_FORMULAS) |
           when(header_holds(h, column, CELL_CLOCK), HOLDS_CLOCKS) |
           when(header_holds(h, column, CELL_PIECES), HOLDS_PIECES);
}

static unsigned looks_of_heading(const header *h, size_t column) {
    const heading_units *units = &h->columns[column].units;
    return when(says_time(h, column), SAYS_TIME) | when(units->unit >= UNIT_DAYS, SAYS_DAYS) |
           when(units->is_measure || units->per != UNIT_UNKNOWN, SAYS_MEASURE) |
           when(units->is_per_piece, SAYS_PER_PIECE) | when(units->is_per_order, SAYS_FLAT) |
           when(units->per != UNIT_UNKNOWN, SAYS_RATE) |
           when(strpbrk(header_heading(h, column), "#0123456789") != NULL, SAYS_NUMBER) |
           when(key_is_machine(header_key(h, column)), NAMED_AS_MACHINE);
}

static unsigned looks_of_sheet(const header *h, size_t column) {
    bool has_dates = false;
    bool has_components = h->lists_operations;
    for (size_t other = 0; other < h->t->columns; other++) {
        has_dates |= header_holds(h, other, CELL_DATE);
        has_components |=
            h->columns[other].role == ROLE_SETUP || header_means(h, other, "component machine");
    }
    bool is_just_in_time = header_has_meaning(h, "earliness");
    return when(column_meaning(h, "assembly") < column, AFTER_ASSEMBLY) |
           when(header_has_meaning(h, "assembly"), BESIDE_ASSEMBLY) |
           when(has_dates, BESIDE_DATES) | when(has_components, BESIDE_COMPONENTS) |
           when(!header_has_meaning(h, "due") && (h->settings->needs_due_dates || is_just_in_time),
                LACKS_DUE) |
           when(!header_has_meaning(h, "weight") && h->settings->needs_weights && !is_just_in_time,
                LACKS_WEIGHTS);
}

unsigned column_looks(const header *h, size_t column) {
    return looks_of_cells(h, column) | looks_of_heading(h, column) | looks_of_sheet(h, column);
}
