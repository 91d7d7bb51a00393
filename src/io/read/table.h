/* A header and rows of text cells, with what it takes to say where a fault is. Every instance
 * passes through one, so files and arrays obey the same rules. */
#ifndef KITBOUND_IO_READ_TABLE_H
#define KITBOUND_IO_READ_TABLE_H

#include "base/text_list.h"
#include "io/read/cell_number.h"
#include "kitbound/instance.h"
#include "model/assembly/problem.h"

/* A sheet may have far more rows than jobs, since some are skipped and some are operations. */
enum { TABLE_MAX_ROWS = 50000, TABLE_MAX_COLUMNS = 1000, TABLE_MAX_CELLS = 1 << 22 };

/* Row 0 is the header, and the data are rows 1 to `rows`. */
enum { HEADER_ROW = 0 };
#define NO_COLUMN SIZE_MAX

/* What a workbook or a program knows of a cell beyond its text. */
enum {
    TRAIT_STORED = 1,     /* a number or a date, written with a decimal point or as 2027-01-31 */
    TRAIT_COMPUTED = 2,   /* the result of a formula */
    TRAIT_SUBTOTAL = 4,   /* the result of a formula that adds up other rows */
    TRAIT_STRUCK = 8,     /* struck out */
    TRAIT_REPEATED = 16,  /* merged with the cell above */
    TRAIT_DECLARED = 32,  /* put there by an option */
    TRAIT_UNMATCHED = 64, /* a key for which a lookup has no row */
    TRAIT_KEY = 128,      /* the heading of a lookup's keys */
};

typedef struct {
    const char *source; /* borrowed */
    size_t rows;
    size_t columns;
    size_t looked_up; /* how many of the last columns come from lookups */
    text_list cells;
    uint8_t *traits;   /* of each cell */
    size_t *lines;     /* where each row starts; NULL unless the table is from a file */
    bool is_worksheet; /* so that places go by rows and letters */
    char separator;
    decimal_mark mark;
    unsigned title_units; /* those stated above the header, each as the bit 1 << unit */
    text_list notes;      /* on how it was read */
    text_list side_files; /* the paths of the files that were looked up */
    text_list proposed;   /* the options that a proposal assumes, each a name and a value */
} table;

/* Free the table either way. */
kb_code table_from_columns(const kb_column *columns, size_t column_count, size_t row_count,
                           table *t, kb_error *error);
void table_free(table *t);

static inline const char *table_cell(const table *t, size_t row, size_t column) {
    return text_at(&t->cells, row * t->columns + column);
}

static inline unsigned table_traits(const table *t, size_t row, size_t column) {
    return t->traits[row * t->columns + column];
}

/* Adds the next cell, row by row. False when memory runs out. */
bool table_add_cell(table *t, span text, unsigned traits);

/* Replaces a cell by a text that lies outside the table. False when memory runs out. */
bool table_set_cell(table *t, size_t row, size_t column, const char *text, unsigned traits);

void table_copy_cell(table *t, size_t column, size_t from_row, size_t to_row);

enum { PLACE_SIZE = 128 };

/* Writes words such as "line 3". */
void table_name_row(const table *t, size_t row, char place[PLACE_SIZE]);

/* Writes "<source>: line 3, column 2 (due): <cause>" as an input error. */
__attribute__((format(printf, 5, 6))) void table_describe(const table *t, size_t row, size_t column,
                                                          kb_error *error, const char *format, ...);

#define TABLE_FAIL(...) (table_describe(__VA_ARGS__), KB_ERROR_INPUT)

/* Writes an input error for a line of the file that is no row of the table. */
__attribute__((format(printf, 4, 5))) void line_describe(const table *t, size_t line,
                                                         kb_error *error, const char *format, ...);

#define LINE_FAIL(...) (line_describe(__VA_ARGS__), KB_ERROR_INPUT)

/* Keeps a description as a note for the user. */
kb_code table_add_note(table *t, const kb_error *note, kb_error *error);

/* Refuses a table that has just grown past TABLE_MAX_ROWS or TABLE_MAX_COLUMNS. */
kb_code table_check_size(const table *t, kb_error *error);

#define NEEDS_A_NAME "the cell is empty, but needs a name"

/* Adds the cell to `names`. It must be UTF-8 and not empty. */
kb_code table_name(const table *t, size_t row, size_t column, text_list *names, kb_error *error);

/* A name for each row: from the column, or with NO_COLUMN the rows' numbers. */
kb_code table_row_names(const table *t, size_t column, text_list *names, kb_error *error);

#endif
