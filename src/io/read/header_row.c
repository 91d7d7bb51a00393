#include "io/read/header_row.h"

#include "io/read/column_names.h"
#include "io/read/stated_units.h"

void survey_add_cell(row_survey *seen, span cell, unsigned traits) {
    cell = span_trim(span_unquote(span_trim(cell)));
    char text[BARE_SIZE];
    snprintf(text, sizeof text, "%.*s", (int)cell.length, cell.start);
    cell_value value;
    cell_look(text, &value);
    seen->cells++;
    seen->filled += cell.length > 0;
    seen->values += value.kind != CELL_EMPTY && value.kind != CELL_TEXT;
    seen->units += cell.length > 0 && suits_row_of_units(text, traits);
    if (cell_is_number(cell)) {
        seen->numbers++;
    } else if (cell.length > 0 && cell.length < KEY_SIZE) {
        column_key key = key_of(cell);
        const standard_column *meant = standard_column_meant(key.text);
        if (meant != NULL || key_is_machine(key.text)) {
            seen->column_names += seen->is_spaced ? span_count_spaced(cell, 1) : 1;
        }
        seen->tells_problem = seen->tells_problem || (meant != NULL && meant->tells_problem);
    }
}

bool has_shape_of_header(row_survey seen, row_survey below) {
    return !seen.is_spaced && seen.filled >= 2 && seen.values == 0 && below.cells == seen.cells &&
           below.values > 0;
}

size_t rank_as_header(row_survey seen, row_survey below) {
    bool is_shaped = !seen.is_comment && has_shape_of_header(seen, below);
    /* In a row of units, "pcs" is no column's name. */
    size_t detail = (survey_is_filler(seen) ? 0 : RANK_PER_NAME * seen.column_names) +
                    (is_shaped ? (size_t)min64((int64_t)seen.filled, RANK_PER_NAME - 1) : 0);
    if (is_shaped && (!seen.tells_problem || seen.column_names == 1)) {
        return (seen.tells_problem ? RANK_SHAPED_WITH_NAME : RANK_SHAPED) + detail;
    }
    if (!seen.tells_problem) {
        return seen.is_comment ? 0 : detail + 1;
    }
    if (seen.column_names == 1) {
        return !seen.is_spaced && !seen.is_comment ? RANK_LONE_NAME + 1 : RANK_LONE_NAME;
    }
    if (seen.is_comment) {
        return RANK_COMMENT + detail;
    }
    return (seen.is_spaced ? RANK_SPACED : RANK_SURE) + detail;
}

kb_code title_check(const table *t, size_t line, row_survey title, size_t header_line,
                    size_t columns, kb_error *error) {
    if (title.cells != columns || title.numbers < 2) {
        return KB_OK;
    }
    return LINE_FAIL(
        t, line, error,
        "this looks like a job, but the header is on %s %zu; move it below the header, or %s",
        t->is_worksheet ? "row" : "line", header_line,
        t->is_worksheet ? "delete it" : "start it with \"# \"");
}

kb_code titles_note(table *t, size_t header_line, kb_error *error) {
    kb_error note;
    line_describe(t, header_line, &note, "took this as the header, and skipped what is above");
    return table_add_note(t, &note, error);
}
