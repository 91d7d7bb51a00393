#include "io/header.h"

#include "model/decimal.h"
#include "model/error.h"

#include <string.h>

static char key_character(char c) {
    if (c >= 'A' && c <= 'Z') {
        return (char)(c - 'A' + 'a');
    }
    if (c == ' ' || c == '-') {
        return '_';
    }
    return c;
}

static bool has_name(const header *h, size_t column, const char *name, const char *suffix) {
    const char *key = text_at(&h->keys, column);
    for (; *name != '\0'; name++, key++) {
        if (*key != key_character(*name)) {
            return false;
        }
    }
    return strcmp(key, suffix) == 0;
}

static kb_code ignore(header *h, const char *name, kb_error *error) {
    bool found = false;
    for (size_t column = 0; column < h->t->columns; column++) {
        if (has_name(h, column, name, "")) {
            h->claimed[column] = found = true;
        }
    }
    return found ? KB_OK
                 : TABLE_FAIL(h->t, HEADER_ROW, NO_COLUMN, error,
                              "--ignore names \"%.60s\", but there is no such column", name);
}

kb_code header_init(header *h, const table *t, const text_list *ignored, kb_error *error) {
    *h = (header){.t = t};
    for (size_t column = 0; column < t->columns; column++) {
        if (!text_list_add(&h->keys, table_cell(t, HEADER_ROW, column))) {
            return out_of_memory(error);
        }
    }
    for (size_t i = 0; i < h->keys.byte_count; i++) {
        h->keys.bytes[i] = key_character(h->keys.bytes[i]);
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
    for (size_t column = 0; column < h->t->columns; column++) {
        if (!h->claimed[column] && has_name(h, column, name, "")) {
            return true;
        }
    }
    return false;
}

kb_code header_claim(header *h, const char *name, const char *suffix, size_t *column,
                     kb_error *error) {
    *column = NO_COLUMN;
    for (size_t other = 0; other < h->t->columns; other++) {
        if (h->claimed[other] || !has_name(h, other, name, suffix)) {
            continue;
        }
        if (*column != NO_COLUMN) {
            return TABLE_FAIL(h->t, HEADER_ROW, other, error,
                              "duplicate column: column %zu has the same name", *column + 1);
        }
        h->claimed[other] = true;
        *column = other;
    }
    return KB_OK;
}

/* Half is enough, so that one mistyped time cannot pass a machine off as text. */
static bool holds_numbers(const table *t, size_t column) {
    size_t filled = 0;
    size_t numbers = 0;
    for (size_t row = 1; row <= t->rows; row++) {
        const char *cell = table_cell(t, row, column);
        kb_decimal number;
        filled += cell[0] != '\0';
        numbers += decimal_parse(cell, &number) != DECIMAL_NOT_A_NUMBER;
    }
    return numbers > 0 && 2 * numbers >= filled;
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

kb_code header_finish(const header *h, bool may_be_machines, text_list *notes, kb_error *error) {
    for (size_t column = 0; column < h->t->columns; column++) {
        if (h->claimed[column]) {
            continue;
        }
        if (holds_numbers(h->t, column)) {
            return refuse_numbers(h->t, column, may_be_machines, error);
        }
        kb_error note;
        table_describe(h->t, HEADER_ROW, column, &note, "ignored this column of text");
        if (!text_list_add(notes, note.message)) {
            return out_of_memory(error);
        }
    }
    return KB_OK;
}
