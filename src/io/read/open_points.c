#include "io/read/open_points.h"

#include <stdarg.h>
#include <stdlib.h>

static bool add_point(open_points *open, size_t column, const char *message, size_t cause) {
    open_point *points = with_room(open->points, open->count, 1, sizeof *points);
    if (points == NULL) {
        return false;
    }
    open->points = points;
    points[open->count] = (open_point){column, strdup(message), .cause = cause};
    bool has_room = points[open->count].message != NULL;
    open->count += has_room;
    return has_room;
}

__attribute__((format(printf, 5, 0))) static void
keep(header *h, bool is_note, size_t row, size_t column, const char *format, va_list values) {
    kb_error described;
    char cause[sizeof described.message];
    vsnprintf(cause, sizeof cause, format, values);
    table_describe(h->t, row, column, &described, "%s", "");
    size_t place_length = strlen(described.message);
    table_describe(h->t, row, column, &described, "%s", cause);
    h->open.lacks_memory |= is_note ? !text_list_add(&h->t->notes, described.message)
                                    : !add_point(&h->open, column, described.message, place_length);
}

void point_out(header *h, size_t row, size_t column, const char *format, ...) {
    va_list values;
    va_start(values, format);
    keep(h, false, row, column, format, values);
    va_end(values);
}

void propose_column(header *h, size_t column, const char *name, const char *why) {
    point_out(h, HEADER_ROW, column, "%s", why);
    suggest_column(h, name, column);
}

void add_note(header *h, size_t row, size_t column, const char *format, ...) {
    va_list values;
    va_start(values, format);
    keep(h, true, row, column, format, values);
    va_end(values);
}

bool refuse_cell(header *h, size_t row, size_t column, const char *format, ...) {
    h->open.needs_mending = true;
    if (h->open.bad_cells++ >= MOST_BAD_CELLS) {
        return false;
    }
    va_list values;
    va_start(values, format);
    keep(h, false, row, column, format, values);
    va_end(values);
    return true;
}

void suggest(header *h, const char *option, const char *value) {
    if (!h->open.lacks_memory) {
        open_point *last = &h->open.points[h->open.count - 1];
        last->option = option;
        last->value = strdup(value);
        h->open.lacks_memory = last->value == NULL;
    }
}

static void suggest_pair(header *h, const char *option, const char *subject, const char *value) {
    char pair[2 * KEY_SIZE];
    snprintf(pair, sizeof pair, "%s=%s", subject, value);
    suggest(h, option, pair);
}

void suggest_for(header *h, const char *option, size_t column, const char *value) {
    suggest_pair(h, option, header_heading(h, column), value);
}

size_t suggest_column(header *h, const char *name, size_t column) {
    if (column == NO_COLUMN) {
        suggest_pair(h, "column", name, "HEADING");
    } else {
        h->columns[column].suggested = "column";
    }
    return header_take(h, column, name);
}
