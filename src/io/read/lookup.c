#include "io/read/lookup.h"

#include "base/error.h"
#include "io/read/column_names.h"
#include "io/read/column_values.h"

#include <stdlib.h>

size_t lookup_key_column(const table *t, span heading) {
    column_key wanted = key_of(heading);
    for (size_t column = 0; wanted.text[0] != '\0' && column < t->columns; column++) {
        if (keys_match(key_of(span_of(table_cell(t, HEADER_ROW, column))).text, wanted.text)) {
            return column;
        }
    }
    return NO_COLUMN;
}

bool lookup_find_key(const table *t, const table *source, size_t *key) {
    *key = lookup_key_column(t, span_of(table_cell(source, HEADER_ROW, 0)));
    column_index index;
    bool has_room = column_index_init(&index, source, 0);
    for (size_t column = 0; has_room && *key == NO_COLUMN && column < t->columns; column++) {
        size_t found = 0;
        for (size_t row = 1; row <= t->rows; row++) {
            /* Quantities and hours would match the numbers of a list's rows by chance. */
            enum { SHORTEST_CODE = 4 };
            span cell = span_of(table_cell(t, row, column));
            bool is_key =
                cell.length >= SHORTEST_CODE || (cell.length > 0 && !cell_is_number(cell));
            found += is_key && column_index_row(&index, cell.start) != HEADER_ROW;
        }
        *key = 2 * found > t->rows ? column : NO_COLUMN;
    }
    column_index_free(&index);
    return has_room;
}

static bool rows_differ(const table *t, size_t one, size_t other) {
    bool differ = false;
    for (size_t column = 0; column < t->columns; column++) {
        differ |= strcmp(table_cell(t, one, column), table_cell(t, other, column)) != 0;
    }
    return differ;
}

/* Fills in the source's row for each of the table's, or HEADER_ROW. False when memory runs out. */
static bool match_rows(const table *t, size_t key, const table *source, size_t source_key,
                       size_t *matches) {
    column_index index;
    bool *is_ambiguous = calloc(source->rows + 1, sizeof *is_ambiguous);
    bool has_room = column_index_init(&index, source, source_key) && is_ambiguous != NULL;
    for (size_t row = 1; has_room && row <= source->rows; row++) {
        size_t first = column_index_row(&index, table_cell(source, row, source_key));
        is_ambiguous[first] |= rows_differ(source, first, row);
    }
    for (size_t row = 1; has_room && row <= t->rows; row++) {
        const char *cell = table_cell(t, row, key);
        size_t found = *cell != '\0' ? column_index_row(&index, cell) : HEADER_ROW;
        matches[row] = is_ambiguous[found] ? HEADER_ROW : found;
    }
    column_index_free(&index);
    free(is_ambiguous);
    return has_room;
}

/* A heading that the table has already is changed, so that options can tell the two apart. */
static bool add_heading(const table *t, const char *heading, table *joined) {
    char changed[2 * KEY_SIZE];
    snprintf(changed, sizeof changed, "looked-up %s", heading);
    bool is_taken = lookup_key_column(t, span_of(heading)) != NO_COLUMN;
    return table_add_cell(joined, span_of(is_taken ? changed : heading), 0);
}

static bool add_row(const table *t, size_t row, const table *source, size_t source_key,
                    size_t match, table *joined) {
    bool has_room = true;
    for (size_t column = 0; has_room && column < t->columns; column++) {
        has_room = table_add_cell(joined, span_of(table_cell(t, row, column)),
                                  table_traits(t, row, column));
    }
    for (size_t column = 0; has_room && column < source->columns; column++) {
        const char *cell = table_cell(source, match, column);
        if (column != source_key && row == HEADER_ROW) {
            has_room = add_heading(t, cell, joined);
        } else if (column != source_key) {
            has_room = match != HEADER_ROW ? table_add_cell(joined, span_of(cell),
                                                            table_traits(source, match, column))
                                           : table_add_cell(joined, span_of(""), TRAIT_UNMATCHED);
        }
    }
    return has_room;
}

kb_code lookup_join(table *t, size_t key, const table *source, kb_error *error) {
    enum { MOST_BYTES = 1 << 28 };
    if (source->rows == 0) {
        return TABLE_FAIL(source, HEADER_ROW, NO_COLUMN, error, "there are no rows to look up");
    }
    size_t source_key = lookup_key_column(source, span_of(table_cell(t, HEADER_ROW, key)));
    source_key = source_key != NO_COLUMN ? source_key : 0;
    table joined = *t;
    joined.columns += source->columns - 1;
    joined.looked_up += source->columns - 1;
    joined.title_units |= source->title_units;
    joined.cells = (text_list){0};
    joined.traits = NULL;
    kb_code code = table_check_size(&joined, error);
    size_t *matches = calloc(t->rows + 1, sizeof *matches);
    bool has_room = matches != NULL && match_rows(t, key, source, source_key, matches);
    for (size_t row = HEADER_ROW; code == KB_OK && has_room && row <= t->rows; row++) {
        if (matches[row] == HEADER_ROW) {
            t->traits[row * t->columns + key] |= row == HEADER_ROW ? TRAIT_KEY : TRAIT_UNMATCHED;
        }
        has_room = add_row(t, row, source, source_key, matches[row], &joined);
        if (joined.cells.byte_count > MOST_BYTES) {
            code = TABLE_FAIL(t, row, key, error, "the lookup adds too much text");
        }
    }
    free(matches);
    table_free(&(table){.cells = t->cells, .traits = t->traits});
    *t = joined;
    return has_room ? code : out_of_memory(error);
}
