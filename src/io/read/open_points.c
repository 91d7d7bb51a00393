#include "io/read/open_points.h"

#include "base/error.h"

#include <stdarg.h>

__attribute__((format(printf, 5, 0))) static void
keep(header *h, bool is_note, size_t row, size_t column, const char *format, va_list values) {
    kb_error described;
    char cause[sizeof described.message];
    vsnprintf(cause, sizeof cause, format, values);
    table_describe(h->t, row, column, &described, "%s", cause);
    text_list *causes = column != NO_COLUMN ? &h->columns[column].causes : &h->open.causes;
    h->open.lacks_memory |=
        is_note ? !text_list_add(&h->t->notes, described.message)
                : !text_list_add(&h->open.remarks, described.message) || !text_list_add(causes, cause);
}

void point_out(header *h, size_t row, size_t column, const char *format, ...) {
    va_list values;
    va_start(values, format);
    keep(h, false, row, column, format, values);
    va_end(values);
}

void add_note(header *h, size_t row, size_t column, const char *format, ...) {
    va_list values;
    va_start(values, format);
    keep(h, true, row, column, format, values);
    va_end(values);
}

void refuse_cell(header *h, size_t row, size_t column, const char *format, ...) {
    h->open.needs_mending = true;
    if (h->open.bad_cells++ < MOST_BAD_CELLS) {
        va_list values;
        va_start(values, format);
        keep(h, false, row, column, format, values);
        va_end(values);
    }
}

kb_code point_out_error(header *h, kb_code code, const kb_error *cause, kb_error *error) {
    if (code == KB_ERROR_INPUT) {
        h->open.needs_mending = true;
        h->open.lacks_memory |= !text_list_add(&h->open.remarks, cause->message) ||
                                !text_list_add(&h->open.causes, cause->message);
    }
    return code == KB_OK || code == KB_ERROR_INPUT ? KB_OK
                                                   : FAIL(error, code, "%s", cause->message);
}

void suggest(header *h, const char *option, const char *value) {
    h->open.lacks_memory |=
        !text_list_add(&h->open.settings, option) || !text_list_add(&h->open.settings, value);
}

size_t suggest_column(header *h, const char *name, size_t column) {
    char value[2 * KEY_SIZE];
    snprintf(value, sizeof value, "%s=%s", name,
             column != NO_COLUMN ? header_heading(h, column) : "HEADING");
    suggest(h, "column", value);
    return header_take(h, column, name);
}
