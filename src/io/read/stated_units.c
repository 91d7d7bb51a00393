#include "io/read/stated_units.h"

#include "base/error.h"
#include "io/read/column_names.h"

/* "Week 14", "Day shift" and "next 10 days" state no unit, but "in h" and "Times: minutes" do. */
unsigned units_of_title(span title) {
    unsigned units = 0;
    span before = {"", 0};
    for (const char *at = title.start; at < span_end(title); at++) {
        span word = {at, strcspn(at, " \t\r\n,;:|/=()[]\"")};
        unit_of_time unit = time_unit_called(word);
        bool is_announced =
            span_is_among(before, "in") || (at > title.start && strchr("([", at[-1]) != NULL);
        bool is_plain = word.length > 2 && !span_is_among(word, "second minute hour day") &&
                        !cell_is_number(before);
        if (unit != UNIT_UNKNOWN && !span_is_among(word, "week wk") && (is_announced || is_plain)) {
            units |= 1U << unit;
        }
        before = word.length > 0 ? word : before;
        at += word.length;
    }
    return units;
}

static span without_brackets(const char *cell) {
    cell += strspn(cell, "([");
    return (span){cell, strcspn(cell, ")]")};
}

/* What the cell would say in the brackets of a heading. */
static heading_units units_of_cell(const char *cell) {
    span unit = without_brackets(cell);
    char heading[KEY_SIZE];
    snprintf(heading, sizeof heading, "time (%.*s)", (int)unit.length, unit.start);
    return key_of(span_of(heading)).units;
}

static bool names_a_time(heading_units units) {
    return units.unit != UNIT_UNKNOWN || units.per != UNIT_UNKNOWN;
}

bool suits_row_of_units(const char *cell, unsigned traits) {
    span unit = without_brackets(cell);
    return cell[0] == '\0' || cell_is_dash(cell) || (traits & TRAIT_REPEATED) != 0 ||
           (strpbrk(cell, "0123456789") == NULL &&
            (word_means_piece(unit) || word_is_currency(unit) ||
             names_a_time(units_of_cell(cell))));
}

/* A unit above text is more likely the name of a job, and one that contradicts its heading is left
 * to be refused. */
static bool has_row_of_units(const table *t) {
    bool has_time = false;
    for (size_t column = 0; t->rows > 1 && column < t->columns; column++) {
        const char *cell = table_cell(t, 1, column);
        heading_units own = units_of_cell(cell);
        unit_of_time above = key_of(span_of(table_cell(t, HEADER_ROW, column))).units.unit;
        if (!suits_row_of_units(cell, table_traits(t, 1, column)) ||
            (own.unit != UNIT_UNKNOWN && above != UNIT_UNKNOWN && own.unit != above)) {
            return false;
        }
        cell_value below;
        cell_look(table_cell(t, 2, column), &below);
        has_time |= names_a_time(own) && below.kind != CELL_TEXT;
    }
    return has_time;
}

static bool add_heading(const table *t, size_t column, table *joined) {
    const char *heading = table_cell(t, HEADER_ROW, column);
    const char *cell = table_cell(t, 1, column);
    heading_units own = units_of_cell(cell);
    bool says_more =
        own.per != UNIT_UNKNOWN || own.is_per_piece || own.is_per_order ||
        (own.unit != UNIT_UNKNOWN && key_of(span_of(heading)).units.unit == UNIT_UNKNOWN);
    span unit = without_brackets(cell);
    char text[2 * KEY_SIZE];
    snprintf(text, sizeof text, "%.250s (%.*s)", heading, (int)unit.length, unit.start);
    return table_add_cell(joined, span_of(says_more && strcmp(heading, cell) != 0 ? text : heading),
                          0);
}

kb_code units_join_headings(table *t, kb_error *error) {
    if (!has_row_of_units(t)) {
        return KB_OK;
    }
    table joined = {0};
    bool has_room = true;
    for (size_t column = 0; has_room && column < t->columns; column++) {
        has_room = add_heading(t, column, &joined);
    }
    for (size_t cell = 2 * t->columns; has_room && cell < t->cells.count; cell++) {
        has_room = table_add_cell(&joined, span_of(text_at(&t->cells, cell)), t->traits[cell]);
    }
    table_free(&(table){.cells = t->cells, .traits = t->traits});
    t->cells = joined.cells;
    t->traits = joined.traits;
    memmove(&t->lines[1], &t->lines[2], --t->rows * sizeof *t->lines);
    return has_room ? KB_OK : out_of_memory(error);
}
