#include "io/read/header.h"

#include "base/error.h"
#include "io/read/column_names.h"

#include <string.h>

static column_key key_at(const table *t, size_t column) {
    return key_of(span_of(table_cell(t, HEADER_ROW, column)));
}

/* The first unclaimed column with this key, from `column` on, or NO_COLUMN. */
static size_t find(const header *h, const char *key, size_t column) {
    for (; column < h->t->columns; column++) {
        if (h->roles[column] == ROLE_UNCLAIMED && keys_match(text_at(&h->keys, column), key)) {
            return column;
        }
    }
    return NO_COLUMN;
}

static size_t find_or_synonym(const header *h, const char *key) {
    size_t column = find(h, key, 0);
    const standard_column *standard = standard_column_called(key);
    for (size_t i = 1; column == NO_COLUMN && standard != NULL && standard->keys[i] != NULL; i++) {
        column = find(h, standard->keys[i], 0);
    }
    return column;
}

/* A unit in the name picks between such as "due (days)" and "due (hours)". */
static kb_code ignore(header *h, const char *name, kb_error *error) {
    column_key key = key_of(span_of(name));
    bool found = false;
    for (size_t column = 0; column < h->t->columns; column++) {
        if (keys_match(text_at(&h->keys, column), key.text) &&
            (key.time_unit == NULL || key.time_unit == key_at(h->t, column).time_unit)) {
            h->roles[column] = ROLE_IGNORED;
            found = true;
        }
    }
    return found ? KB_OK
                 : TABLE_FAIL(h->t, HEADER_ROW, NO_COLUMN, error,
                              "--ignore names \"%.60s\", but there is no such column", name);
}

kb_code header_init(header *h, table *t, const text_list *ignored, kb_error *error) {
    *h = (header){.t = t};
    for (size_t column = 0; column < t->columns; column++) {
        column_key key = key_at(t, column);
        if (!text_list_add(&h->keys, key.text)) {
            return out_of_memory(error);
        }
    }
    kb_code code = KB_OK;
    for (size_t i = 0; code == KB_OK && i < ignored->count; i++) {
        code = ignore(h, text_at(ignored, i), error);
    }
    return code;
}

void header_free(header *h) {
    text_list_free(&h->keys);
}

bool header_has(const header *h, const char *name) {
    return find_or_synonym(h, name) != NO_COLUMN;
}

kb_code header_claim(header *h, const char *name, const char *suffix, size_t *column,
                     kb_error *error) {
    column_key stem = key_of(span_of(name));
    char key[2 * KEY_SIZE];
    snprintf(key, sizeof key, "%s%s", stem.text, suffix);
    *column = find_or_synonym(h, key);
    if (*column == NO_COLUMN) {
        return KB_OK;
    }
    const standard_column *standard = standard_column_called(key);
    h->roles[*column] = standard != NULL && standard->holds_names ? ROLE_NAMES : ROLE_NUMBERS;
    size_t other = find(h, text_at(&h->keys, *column), *column);
    return other == NO_COLUMN
               ? KB_OK
               : TABLE_FAIL(h->t, HEADER_ROW, other, error,
                            "duplicate column: column %zu has the same name; rename or remove one",
                            *column + 1);
}

static kb_code refuse_numbers(const table *t, size_t column, bool may_be_machine, kb_error *error) {
    const char *name = table_cell(t, HEADER_ROW, column);
    if (name[0] == '\0') {
        return TABLE_FAIL(t, HEADER_ROW, column, error,
                          "a column of numbers has no name; name it or remove it");
    }
    if (!may_be_machine) {
        return TABLE_FAIL(t, HEADER_ROW, column, error,
                          "unknown column of numbers; to leave it out, pass --ignore \"%.60s\"",
                          name);
    }
    return TABLE_FAIL(t, HEADER_ROW, column, error,
                      "unknown column of numbers; if it is a component machine, call it "
                      "\"machine %.60s\" or pass --machines \"%.60s\"; if not, pass --ignore "
                      "\"%.60s\"",
                      name, name, name);
}

static kb_code leave_out(table *t, size_t column, bool may_be_machine, kb_error *error) {
    size_t filled = 0;
    size_t numbers = 0;
    for (size_t row = 1; row <= t->rows; row++) {
        span cell = span_of(table_cell(t, row, column));
        filled += cell.length > 0;
        numbers += cell_is_number(cell);
    }
    /* Half is enough, so that one mistyped time cannot pass a machine off as text. */
    if (numbers > 0 && 2 * numbers >= filled) {
        return refuse_numbers(t, column, may_be_machine, error);
    }
    if (filled == 0 && table_cell(t, HEADER_ROW, column)[0] == '\0') {
        return KB_OK;
    }
    kb_error note;
    table_describe(t, HEADER_ROW, column, &note, "ignored this column of text");
    return table_add_note(t, &note, error);
}

static kb_code check_units_agree(const header *h, kb_error *error) {
    const char *first = NULL;
    for (size_t column = 0; column < h->t->columns; column++) {
        const char *unit = h->roles[column] == ROLE_NUMBERS ? key_at(h->t, column).time_unit : NULL;
        if (first == NULL) {
            first = unit;
        } else if (unit != NULL && unit != first) {
            return TABLE_FAIL(h->t, HEADER_ROW, column, error,
                              "this column is in %s and another in %s; give all times in one unit",
                              unit, first);
        }
    }
    return KB_OK;
}

kb_code header_finish(const header *h, bool may_be_machines, kb_error *error) {
    kb_code code = check_units_agree(h, error);
    for (size_t column = 0; code == KB_OK && column < h->t->columns; column++) {
        if (h->roles[column] == ROLE_UNCLAIMED) {
            code = leave_out(h->t, column, may_be_machines, error);
        }
    }
    return code;
}
