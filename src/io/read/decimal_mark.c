#include "io/read/decimal_mark.h"

#include "io/read/open_points.h"

#include <string.h>

typedef struct {
    size_t row; /* HEADER_ROW if there is none */
    size_t column;
} place;

typedef struct {
    decimal_mark shown;
    place witness; /* the first number that shows the mark */
    size_t witnesses;
    place doubtful_point; /* the first such as 1.234 */
    place doubtful_comma; /* the first such as 1,234 */
} evidence;

static void weigh(const char *cell, place here, evidence *found) {
    const char *mark = strpbrk(cell, ".,");
    if (mark == NULL) {
        return;
    }
    /* Once the mark is sure, only the shape of a thousand is of interest. */
    place *doubtful = *mark == '.' ? &found->doubtful_point : &found->doubtful_comma;
    if (found->witnesses > 1 && (doubtful->row != HEADER_ROW || strlen(mark) != 4)) {
        return;
    }
    kb_decimal number;
    bool with_point = cell_number(cell, MARK_POINT, &number) != DECIMAL_NOT_A_NUMBER;
    bool with_comma = cell_number(cell, MARK_COMMA, &number) != DECIMAL_NOT_A_NUMBER;
    if (with_point && with_comma && doubtful->row == HEADER_ROW) {
        *doubtful = here;
    } else if (with_point != with_comma && found->witnesses++ == 0) {
        found->shown = with_point ? MARK_POINT : MARK_COMMA;
        found->witness = here;
    }
}

static evidence gather(const header *h) {
    const table *t = h->t;
    evidence found = {.shown = MARK_UNSETTLED};
    bool has_marks = memchr(t->cells.bytes, '.', t->cells.byte_count) != NULL ||
                     memchr(t->cells.bytes, ',', t->cells.byte_count) != NULL;
    for (size_t row = 1; has_marks && row <= t->rows; row++) {
        for (size_t column = 0; column < t->columns; column++) {
            const char *cell = table_cell(t, row, column);
            if (h->columns[column].role >= ROLE_QUANTITY && strpbrk(cell, ".,") != NULL &&
                (table_traits(t, row, column) & TRAIT_STORED) == 0) {
                cell_value value;
                cell_look(cell, &value);
                weigh(value.kind <= CELL_MONEY && value.kind != CELL_CLOCK ? value.bare : "",
                      (place){row, column}, &found);
            }
        }
    }
    return found;
}

static void infer_mark(header *h) {
    table *t = h->t;
    evidence found = gather(h);
    t->mark = found.shown == MARK_COMMA ? MARK_COMMA : MARK_POINT;
    place doubt = t->mark == MARK_COMMA ? found.doubtful_point : found.doubtful_comma;
    /* Where decimals have commas, spreadsheets separate cells with something else. */
    if (found.shown == MARK_UNSETTLED && doubt.row == HEADER_ROW && t->separator != ',' &&
        t->separator != '\0') {
        doubt = found.doubtful_point;
    }
    if (doubt.row == HEADER_ROW) {
        return;
    }
    const char *cell = table_cell(t, doubt.row, doubt.column);
    /* A lone 2,5 among such as 1.250 may be the slip, and would multiply the others by 1000. */
    bool hangs_on_one_cell = found.witnesses == 1 && found.witness.column == doubt.column;
    if (found.shown == MARK_UNSETTLED || hangs_on_one_cell) {
        point_out(h, doubt.row, doubt.column,
                  "\"%.60s\" could have decimals or thousands; the mark is point or comma, "
                  "whichever comes before decimals",
                  cell);
        suggest(h, "decimal-mark", "MARK");
    } else {
        add_note(h, doubt.row, doubt.column,
                 "read \"%.60s\" as thousands, because other numbers have a decimal %s", cell,
                 t->mark == MARK_COMMA ? "comma" : "point");
    }
}

static void respell_stored(const header *h) {
    table *t = h->t;
    for (size_t cell = t->columns; cell < (t->rows + 1) * t->columns; cell++) {
        if (h->columns[cell % t->columns].role >= ROLE_QUANTITY &&
            (t->traits[cell] & TRAIT_STORED) != 0) {
            char *text = t->cells.bytes + t->cells.offsets[cell];
            char *after_digits = text + strcspn(text, "0123456789");
            after_digits += strspn(after_digits, "0123456789");
            if (after_digits[0] == '.') {
                after_digits[0] = ',';
            }
        }
    }
}

void decimal_mark_settle(header *h) {
    if (h->t->mark == MARK_UNSETTLED) {
        infer_mark(h);
    }
    if (h->t->mark == MARK_COMMA) {
        respell_stored(h);
    }
}
