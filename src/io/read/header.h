/* A table's columns: what they are called, what they hold, and which meaning each has been given.
 */
#ifndef KITBOUND_IO_READ_HEADER_H
#define KITBOUND_IO_READ_HEADER_H

#include "io/read/column_names.h"
#include "io/read/read_settings.h"
#include "io/read/table.h"

typedef struct {
    column_role role;
    const char *meaning;   /* such as "due" or "machine"; for one that is left out, why */
    const char *suggested; /* the option that it takes to have that role: "machines" or "ignore" */
    heading_units units;
    bool is_assigned; /* by --column */
    /* What the column's cells hold. */
    int counts[CELL_KINDS];
    unit_of_time least_unit; /* the least that any cell names */
    bool has_bare_numbers;   /* other than 0 */
    bool has_times_of_day;   /* other than midnight */
    bool numbers_are_dates;
} column_facts;

/* What keeps a sheet from being planned, gathered so that the user hears of it all at once. */
typedef struct {
    text_list remarks;
    text_list settings; /* to add: a name and then its value */
    bool needs_mending; /* options alone will not do */
    bool lacks_memory;
} open_points;

typedef struct {
    table *t;
    const read_settings *settings;
    time_frame *frame;
    text_list keys; /* see column_names.h */
    column_facts *columns;
    size_t quantity; /* the column of quantities */
    date_order order;
    open_points open;
} header;

/* The ignored columns start out claimed. Free the header either way. */
kb_code header_init(header *h, table *t, const read_settings *settings, time_frame *frame,
                    kb_error *error);
void header_free(header *h);

/* The unclaimed column with this standard name or one of its synonyms, or NO_COLUMN. */
size_t header_find(const header *h, const char *name);

static inline bool header_has(const header *h, const char *name) {
    return header_find(h, name) != NO_COLUMN;
}

/* The first column of this heading, claimed or not, or NO_COLUMN. */
size_t header_column_called(const header *h, const char *heading);

/* Claims what header_find gives for `name` followed by `suffix`. Two of one name are an error. */
kb_code header_claim(header *h, const char *name, const char *suffix, size_t *column,
                     kb_error *error);

/* Gives the column the meaning of a standard one. Returns `column`, which may be NO_COLUMN. */
size_t header_take(header *h, size_t column, const char *name);

static inline const char *header_key(const header *h, size_t column) {
    return text_at(&h->keys, column);
}

static inline const char *header_heading(const header *h, size_t column) {
    return table_cell(h->t, HEADER_ROW, column);
}

static inline bool header_is_free(const header *h, size_t column) {
    return h->columns[column].role == ROLE_UNCLAIMED;
}

static inline int header_filled(const header *h, size_t column) {
    return (int)h->t->rows - h->columns[column].counts[CELL_EMPTY];
}

/* Whether the column is read as the due dates, though its heading says "deadline". */
static inline bool header_says_deadline(const header *h, size_t column) {
    return h->columns[column].role == ROLE_BY && keys_match(header_key(h, column), "deadline") &&
           strcmp(h->columns[column].meaning, "due") == 0;
}

/* Whether the column holds this kind of cell. Half of its filled cells are enough, so that one slip
 * cannot pass a machine off as text. */
bool header_holds(const header *h, size_t column, cell_kind kind);
/* Whether the column holds numbers, with or without a unit, by the rule of header_holds. */
bool header_holds_figures(const header *h, size_t column);

/* The column with this meaning, or NO_COLUMN. */
size_t column_meaning(const header *h, const char *meaning);

#endif
