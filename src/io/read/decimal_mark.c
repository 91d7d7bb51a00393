#include "io/read/decimal_mark.h"

#include <string.h>

typedef struct {
    size_t row; /* HEADER_ROW if there is none */
    size_t column;
} place;

typedef struct {
    decimal_mark shown;
    place doubtful_point; /* the first such as 1.234 */
    place doubtful_comma; /* the first such as 1,234 */
} evidence;

static void weigh(const char *cell, place here, evidence *found) {
    const char *mark = strpbrk(cell, ".,");
    if (mark == NULL) {
        return;
    }
    /* Once the mark is known, only the shape of a thousand is of interest. */
    place *doubtful = *mark == '.' ? &found->doubtful_point : &found->doubtful_comma;
    if (found->shown != MARK_UNSETTLED && (doubtful->row != HEADER_ROW || strlen(mark) != 4)) {
        return;
    }
    kb_decimal number;
    bool with_point = cell_number(cell, MARK_POINT, &number) != DECIMAL_NOT_A_NUMBER;
    bool with_comma = cell_number(cell, MARK_COMMA, &number) != DECIMAL_NOT_A_NUMBER;
    if (with_point && with_comma && doubtful->row == HEADER_ROW) {
        *doubtful = here;
    } else if (with_point != with_comma && found->shown == MARK_UNSETTLED) {
        found->shown = with_point ? MARK_POINT : MARK_COMMA;
    }
}

static evidence gather(const header *h) {
    const table *t = h->t;
    evidence found = {MARK_UNSETTLED, {HEADER_ROW, 0}, {HEADER_ROW, 0}};
    bool has_marks = memchr(t->cells.bytes, '.', t->cells.byte_count) != NULL ||
                     memchr(t->cells.bytes, ',', t->cells.byte_count) != NULL;
    for (size_t row = 1; has_marks && row <= t->rows; row++) {
        for (size_t column = 0; column < t->columns; column++) {
            if (h->roles[column] == ROLE_NUMBERS) {
                weigh(table_cell(t, row, column), (place){row, column}, &found);
            }
        }
    }
    return found;
}

kb_code decimal_mark_settle(const header *h, kb_error *error) {
    table *t = h->t;
    if (t->mark != MARK_UNSETTLED) {
        return KB_OK;
    }
    evidence found = gather(h);
    t->mark = found.shown == MARK_COMMA ? MARK_COMMA : MARK_POINT;
    place doubt = t->mark == MARK_COMMA ? found.doubtful_point : found.doubtful_comma;
    /* Where decimals have commas, spreadsheets separate cells with something else. */
    if (found.shown == MARK_UNSETTLED && doubt.row == HEADER_ROW && t->separator != ',') {
        doubt = found.doubtful_point;
    }
    if (doubt.row == HEADER_ROW) {
        return KB_OK;
    }
    const char *cell = table_cell(t, doubt.row, doubt.column);
    if (found.shown == MARK_UNSETTLED) {
        return TABLE_FAIL(t, doubt.row, doubt.column, error,
                          "\"%.60s\" could have decimals or thousands; pass --decimal-mark point "
                          "or --decimal-mark comma",
                          cell);
    }
    kb_error note;
    table_describe(t, doubt.row, doubt.column, &note,
                   "read \"%.60s\" as thousands, because other numbers have a decimal %s", cell,
                   t->mark == MARK_COMMA ? "comma" : "point");
    return table_add_note(t, &note, error);
}
