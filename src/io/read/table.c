#include "io/read/table.h"

#include "base/decimal.h"
#include "base/error.h"
#include "base/printable.h"

#include <stdarg.h>
#include <stdlib.h>

void table_free(table *t) {
    text_list_free(&t->cells);
    text_list_free(&t->notes);
    text_list_free(&t->side_files);
    text_list_free(&t->proposed);
    free(t->traits);
    free(t->lines);
    *t = (table){0};
}

bool table_add_cell(table *t, span text, unsigned traits) {
    uint8_t *larger = with_room(t->traits, t->cells.count, 1, 1);
    if (larger == NULL) {
        return false;
    }
    t->traits = larger;
    larger[t->cells.count] = (uint8_t)traits;
    return text_list_add_bytes(&t->cells, text.start, text.length);
}

bool table_set_cell(table *t, size_t row, size_t column, const char *text, unsigned traits) {
    if (!text_list_add(&t->cells, text)) {
        return false;
    }
    t->cells.offsets[row * t->columns + column] = t->cells.offsets[--t->cells.count];
    t->traits[row * t->columns + column] = (uint8_t)traits;
    return true;
}

void table_copy_cell(table *t, size_t column, size_t from_row, size_t to_row) {
    size_t from = from_row * t->columns + column;
    size_t to = to_row * t->columns + column;
    t->cells.offsets[to] = t->cells.offsets[from];
    t->traits[to] = t->traits[from];
}

void table_name_row(const table *t, size_t row, char place[PLACE_SIZE]) {
    if (t->lines != NULL) {
        snprintf(place, PLACE_SIZE, "%s %zu", t->is_worksheet ? "row" : "line", t->lines[row]);
    } else if (row == HEADER_ROW) {
        snprintf(place, PLACE_SIZE, "header");
    } else {
        snprintf(place, PLACE_SIZE, "row %zu", row);
    }
}

static void name_column(const table *t, size_t column, char place[PLACE_SIZE]) {
    enum { LETTERS = 26 };
    place[0] = '\0';
    if (column == NO_COLUMN) {
        return;
    }
    if (t->looked_up > 0 && column >= t->columns - t->looked_up) {
        snprintf(place, PLACE_SIZE, ", looked-up column (%.60s)",
                 table_cell(t, HEADER_ROW, column));
        return;
    }
    char letters[8] = "";
    char *first = &letters[sizeof letters - 1];
    for (size_t rest = column + 1; rest > 0 && first > letters; rest = (rest - 1) / LETTERS) {
        *--first = (char)('A' + (rest - 1) % LETTERS);
    }
    int used = t->is_worksheet ? snprintf(place, PLACE_SIZE, ", column %s", first)
                               : snprintf(place, PLACE_SIZE, ", column %zu", column + 1);
    if (column < t->columns && column < t->cells.count &&
        table_cell(t, HEADER_ROW, column)[0] != '\0') {
        snprintf(place + used, PLACE_SIZE - (size_t)used, " (%.60s)",
                 table_cell(t, HEADER_ROW, column));
    }
}

__attribute__((format(printf, 5, 0))) static void describe(const table *t, const char *row_place,
                                                           size_t column, kb_error *error,
                                                           const char *format, va_list arguments) {
    char cause[sizeof error->message];
    vsnprintf(cause, sizeof cause, format, arguments);
    char column_place[PLACE_SIZE];
    name_column(t, column, column_place);
    error_set(error, KB_ERROR_INPUT, "%.500s: %s%s: %s", t->source, row_place, column_place, cause);
}

void table_describe(const table *t, size_t row, size_t column, kb_error *error, const char *format,
                    ...) {
    char place[PLACE_SIZE];
    table_name_row(t, row, place);
    va_list arguments;
    va_start(arguments, format);
    describe(t, place, column, error, format, arguments);
    va_end(arguments);
}

void line_describe(const table *t, size_t line, kb_error *error, const char *format, ...) {
    char place[PLACE_SIZE];
    snprintf(place, sizeof place, "%s %zu", t->is_worksheet ? "row" : "line", line);
    va_list arguments;
    va_start(arguments, format);
    describe(t, place, NO_COLUMN, error, format, arguments);
    va_end(arguments);
}

kb_code table_add_note(table *t, const kb_error *note, kb_error *error) {
    return text_list_add(&t->notes, note->message) ? KB_OK : out_of_memory(error);
}

kb_code table_check_size(const table *t, kb_error *error) {
    if (t->columns > TABLE_MAX_COLUMNS) {
        return TABLE_FAIL(t, HEADER_ROW, NO_COLUMN, error,
                          "too many columns: the limit is %d, of which %d may be machines",
                          TABLE_MAX_COLUMNS, PROBLEM_MAX_MACHINES);
    }
    if (t->rows > TABLE_MAX_ROWS || t->rows * t->columns > TABLE_MAX_CELLS) {
        return TABLE_FAIL(
            t, HEADER_ROW, NO_COLUMN, error,
            "too many rows: the limit is %d rows and %d cells, of which %d may be jobs",
            TABLE_MAX_ROWS, TABLE_MAX_CELLS, PROBLEM_MAX_JOBS);
    }
    return KB_OK;
}

static bool add_number(text_list *list, kb_decimal number) {
    char text[KB_DECIMAL_TEXT_SIZE];
    return text_list_add_bytes(list, text, kb_decimal_format(number, text));
}

static bool add_cell(table *t, const kb_column *column, size_t row) {
    if (row != HEADER_ROW && column->numbers != NULL) {
        char number[KB_DECIMAL_TEXT_SIZE];
        kb_decimal_format((kb_decimal){column->numbers[row - 1], column->decimals}, number);
        return table_add_cell(t, span_of(number), TRAIT_STORED);
    }
    const char *text = row == HEADER_ROW ? column->name : column->texts[row - 1];
    return table_add_cell(t, span_of(text == NULL ? "" : text), 0);
}

static kb_code check_column(const table *t, const kb_column *column, size_t index,
                            kb_error *error) {
    if ((column->numbers == NULL) == (column->texts == NULL)) {
        return TABLE_FAIL(t, HEADER_ROW, index, error, "set exactly one of numbers and texts");
    }
    if (column->decimals < 0 || column->decimals > DECIMAL_MAX_PLACES) {
        return TABLE_FAIL(t, HEADER_ROW, index, error, "decimals must be from 0 to %d",
                          DECIMAL_MAX_PLACES);
    }
    return KB_OK;
}

kb_code table_from_columns(const kb_column *columns, size_t column_count, size_t row_count,
                           table *t, kb_error *error) {
    *t = (table){.source = "columns", .rows = row_count, .columns = column_count};
    kb_code code = table_check_size(t, error);
    for (size_t column = 0; code == KB_OK && column < column_count; column++) {
        code = check_column(t, &columns[column], column, error);
    }
    for (size_t row = HEADER_ROW; code == KB_OK && row <= row_count; row++) {
        for (size_t column = 0; column < column_count; column++) {
            if (!add_cell(t, &columns[column], row)) {
                return out_of_memory(error);
            }
        }
    }
    return code;
}

kb_code table_name(const table *t, size_t row, size_t column, text_list *names, kb_error *error) {
    const char *cell = table_cell(t, row, column);
    if (cell[0] == '\0') {
        return TABLE_FAIL(t, row, column, error, NEEDS_A_NAME);
    }
    if (utf8_is_malformed(cell)) {
        return TABLE_FAIL(t, row, column, error, "the name is not UTF-8");
    }
    return text_list_add(names, cell) ? KB_OK : out_of_memory(error);
}

kb_code table_row_names(const table *t, size_t column, text_list *names, kb_error *error) {
    kb_code code = KB_OK;
    for (size_t row = 1; code == KB_OK && row <= t->rows; row++) {
        if (column != NO_COLUMN) {
            code = table_name(t, row, column, names, error);
        } else if (!add_number(names, (kb_decimal){(int64_t)row, 0})) {
            code = out_of_memory(error);
        }
    }
    return code;
}
