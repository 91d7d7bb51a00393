#include "io/read/worksheet_table.h"

#include "io/read/header_row.h"
#include "io/read/stated_units.h"
#include "io/read/table_builder.h"

static unsigned traits_at(const sheet_row *row, size_t column) {
    sheet_cell cell = worksheet_cell(row, column);
    return (cell.is_stored ? TRAIT_STORED : 0U) | (cell.is_computed ? TRAIT_COMPUTED : 0U) |
           (cell.is_subtotal ? TRAIT_SUBTOTAL : 0U) | (cell.is_struck ? TRAIT_STRUCK : 0U) |
           (cell.is_repeated ? TRAIT_REPEATED : 0U);
}

static row_survey survey_row(const worksheet *sheet, size_t place) {
    row_survey seen = {0};
    for (size_t column = 0; place < sheet->row_count && column < sheet->width; column++) {
        const sheet_row *row = &sheet->rows[place];
        survey_add_cell(&seen, span_of(worksheet_text(sheet, row, column)), traits_at(row, column));
    }
    return seen;
}

/* Returns the header's rank. */
static size_t find_header(const worksheet *sheet, size_t *header) {
    size_t best_rank = 0;
    for (size_t place = 0; place < sheet->row_count && place < ROWS_SEARCHED; place++) {
        row_survey seen = survey_row(sheet, place);
        if (best_rank >= RANK_SURE && seen.numbers > 0) {
            break;
        }
        row_survey below = {0};
        for (size_t step = 1; step <= ROWS_SEARCHED_BELOW && survey_is_filler(below); step++) {
            below = survey_row(sheet, place + step);
        }
        size_t rank = rank_as_header(seen, below);
        if (rank > best_rank) {
            best_rank = rank;
            *header = place;
        }
    }
    return best_rank;
}

table_likeness worksheet_likeness(const worksheet *sheet) {
    size_t rank = find_header(sheet, &(size_t){0});
    if (rank < RANK_SHAPED) {
        return NO_TABLE;
    }
    return rank >= RANK_SHAPED + 2 * RANK_PER_NAME ? TABLE_OF_JOBS : SOME_TABLE;
}

static kb_code read_titles(const worksheet *sheet, size_t header, table *t, kb_error *error) {
    kb_code code = KB_OK;
    for (size_t place = 0; code == KB_OK && place < header; place++) {
        const sheet_row *row = &sheet->rows[place];
        for (size_t column = 0; column < row->width; column++) {
            t->title_units |= units_of_title(span_of(worksheet_text(sheet, row, column)));
        }
        code = title_check(t, row->number, survey_row(sheet, place), sheet->rows[header].number,
                           sheet->width, error);
    }
    return code == KB_OK && header > 0 ? titles_note(t, sheet->rows[header].number, error) : code;
}

kb_code worksheet_fill_table(const worksheet *sheet, table *t, kb_error *error) {
    size_t header = 0;
    find_header(sheet, &header);
    table_builder builder = {t, error, .code = read_titles(sheet, header, t, error)};
    for (size_t place = header; builder.code == KB_OK && place < sheet->row_count; place++) {
        const sheet_row *row = &sheet->rows[place];
        builder.line = row->number;
        for (size_t column = 0; column < sheet->width; column++) {
            builder_add_cell(&builder, span_of(worksheet_text(sheet, row, column)),
                             traits_at(row, column));
        }
        if (t->cells.byte_count > MOST_SHEET_BYTES) {
            builder_refuse(&builder, "the sheet has too much text");
        }
        builder_end_row(&builder);
    }
    return builder.code;
}
