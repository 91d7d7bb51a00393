/* A table's columns: what they are called, what they hold, and which meaning each has been given.
 */
#ifndef KITBOUND_IO_READ_HEADER_H
#define KITBOUND_IO_READ_HEADER_H

#include "io/read/column_names.h"
#include "io/read/read_settings.h"
#include "io/read/table.h"

/* What a shop file must ask the user about a column. */
typedef enum { ASKS_NOTHING, ASKS_MEANING, ASKS_STATES, ASKS_WEIGHTS } column_question;

typedef struct {
    column_role role;
    const char *meaning; /* such as "due"; NULL for a column that is free or left out */
    heading_units units;
    int counts[CELL_KINDS];
    unit_of_time least_unit; /* the least that any cell names */
    bool has_bare_numbers;   /* other than 0 */
    bool has_days;           /* in a cell such as 1d 2h */
    bool has_times_of_day;   /* other than midnight */

    /* What the options say of the column. */
    bool is_assigned;    /* by --column */
    bool is_ignored;     /* by --ignore */
    bool is_listed;      /* by --machines */
    bool is_accepted;    /* by --accept */
    bool is_time_of_day; /* by --unit-of */
    bool has_values;     /* by --values */
    bool is_consulted;   /* by --plan, --skip or --lookup */

    /* The advice on the column. */
    const char *
        suggested; /* the option that it takes to have its role: "column", "machines" or "ignore" */
    column_question question;
    bool is_noted; /* left out with only a note */
} column_facts;

/* Something that keeps a sheet from being planned. */
typedef struct {
    size_t column;      /* or NO_COLUMN */
    char *message;      /* a place and then a cause */
    size_t cause;       /* where in the message the cause starts */
    const char *option; /* the one that settles the point, or NULL */
    char *value;
} open_point;

/* The points are gathered so that the user hears of them all at once. */
typedef struct {
    open_point *points;
    size_t count;
    size_t bad_cells;
    bool needs_mending; /* the suggested options alone will not do */
    bool lacks_memory;
} open_points;

typedef struct {
    table *t;
    const read_settings *settings;
    time_frame *frame;
    text_list keys; /* see column_names.h */
    column_facts *columns;
    size_t quantity;       /* the column of quantities */
    bool lists_operations; /* a row for each order and machine */
    bool has_steps;        /* and an order's rows are worked one after another */
    date_order order;
    open_points open;
} header;

/* Applies the options that name columns. The ignored ones start out claimed. Free the header and
 * the frame either way. */
kb_code header_init(header *h, table *t, const read_settings *settings, time_frame *frame,
                    kb_error *error);
void header_free(header *h);

/* Counts what the column's cells hold, as is needed again after any change to them. */
void header_survey(header *h, size_t column);

/* Drops the rows that are marked, which go by their numbers from 1. */
void header_drop_rows(header *h, const bool *is_dropped);

/* Replaces a cell, or notes a lack of memory. A plain number counts as having a decimal point. */
void header_set_cell(header *h, size_t row, size_t column, const char *text);

/* Reads an option's HEADING=VALUE. Returns the value, and NO_COLUMN in `column` if no column has
 * the heading. Returns NULL if there is no equals sign. */
const char *header_split_setting(const header *h, const char *setting, size_t *column);

/* Does as header_split_setting, but either fault is an error. */
kb_code header_read_setting(const header *h, const char *option, const char *setting,
                            size_t *column, const char **value, kb_error *error);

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

static inline bool header_means(const header *h, size_t column, const char *meaning) {
    return h->columns[column].role > ROLE_IGNORED &&
           strcmp(h->columns[column].meaning, meaning) == 0;
}

static inline bool header_names_families(const header *h, size_t column) {
    return h->columns[column].role == ROLE_NAMES &&
           strstr(h->columns[column].meaning, "family") != NULL;
}

/* Whether the quantity multiplies the column's times. */
static inline bool header_multiplies(const header *h, size_t column) {
    const column_facts *facts = &h->columns[column];
    return h->quantity != NO_COLUMN && facts->role == ROLE_WORK &&
           (facts->units.is_per_piece ||
            (h->settings->times == TIMES_PER_PIECE && !facts->units.is_per_order));
}

/* Whether the column is read as the due dates, though its heading says "deadline". */
static inline bool header_says_deadline(const header *h, size_t column) {
    return header_means(h, column, "due") && keys_match(header_key(h, column), "deadline");
}

/* Whether the column holds this kind of cell. Half of its filled cells are enough, so that one slip
 * cannot pass a machine off as text. */
bool header_holds(const header *h, size_t column, cell_kind kind);
/* Whether the column holds numbers, with or without a unit, by the rule of header_holds. */
bool header_holds_figures(const header *h, size_t column);

/* The column with this meaning, or NO_COLUMN. */
size_t column_meaning(const header *h, const char *meaning);

static inline bool header_has_meaning(const header *h, const char *meaning) {
    return column_meaning(h, meaning) != NO_COLUMN;
}

#endif
