#include "io/read/cell_shapes.h"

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

bool shows_amounts(const header *h, size_t column) {
    return is_usual(h, column, is_amount);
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

bool shows_durations(const header *h, size_t column) {
    return is_usual(h, column, is_duration);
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

bool shows_dates(const header *h, size_t column) {
    return is_usual(h, column, is_date);
}

static bool is_numbered_name(const char *cell) {
    size_t stem = strcspn(cell, DIGITS);
    return stem > 0 && cell[stem] != '\0' && cell[stem + strspn(cell + stem, DIGITS)] == '\0';
}

bool shows_numbered_names(const header *h, size_t column) {
    return is_usual(h, column, is_numbered_name);
}

static bool is_route(const char *cell) {
    return strchr(cell, '>') != NULL || strstr(cell, "\u2192") != NULL;
}

bool shows_routes(const header *h, size_t column) {
    return is_usual(h, column, is_route);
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
