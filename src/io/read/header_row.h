/* Which row of a text or a worksheet is the header, and what the rows around it say. */
#ifndef KITBOUND_IO_READ_HEADER_ROW_H
#define KITBOUND_IO_READ_HEADER_ROW_H

#include "io/read/table.h"

enum { ROWS_SEARCHED = 100, ROWS_SEARCHED_BELOW = 3 };

typedef struct {
    bool is_spaced; /* spaces divide the cells */
    bool is_comment;
    size_t cells;
    size_t filled;
    size_t numbers;
    size_t values; /* numbers, dates, money and the like */
    size_t units;  /* cells that could stand in a row of units */
    size_t column_names;
    bool tells_problem;
} row_survey;

void survey_add_cell(row_survey *seen, span cell, unsigned traits);

/* Whether the row may lie between a header and its first job: it is empty, or has only units. */
static inline bool survey_is_filler(row_survey seen) {
    return seen.units == seen.filled;
}

/* Headings that are all unknown still show by their shape: words, above a row of as many cells that
 * has values. `below` is the next row that is no filler. */
bool has_shape_of_header(row_survey seen, row_survey below);

/* A title may well hold the words "assembly" and "job", so spaces are less convincing. A comment
 * may list the columns, so it is the header only if nothing else is. */
enum {
    RANK_LONE_NAME = 1 << 22,
    RANK_SHAPED = 2 << 22,
    RANK_SHAPED_WITH_NAME = 3 << 22,
    RANK_COMMENT = 4 << 22,
    RANK_SPACED = 5 << 22,
    RANK_SURE = 6 << 22,
    RANK_PER_NAME = 16
};

/* The header is the first row of the highest rank. */
size_t rank_as_header(row_survey seen, row_survey below);

/* Sorting a sheet with its header can leave jobs above it, and those must not pass as titles. */
kb_code title_check(const table *t, size_t line, row_survey title, size_t header_line,
                    size_t columns, kb_error *error);
kb_code titles_note(table *t, size_t header_line, kb_error *error);

#endif
