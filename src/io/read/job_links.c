#include "io/read/job_links.h"

#include "io/read/column_values.h"
#include "io/read/open_points.h"

static bool index_column(header *h, size_t column, column_index *made) {
    bool has_room = column_index_init(made, h->t, column);
    h->open.lacks_memory |= !has_room;
    return has_room;
}

/* The first row that has the text, or HEADER_ROW. */
static size_t row_with(const column_index *made, span text) {
    char wanted[KEY_SIZE];
    text = span_trim(text);
    snprintf(wanted, sizeof wanted, "%.*s", (int)text.length, text.start);
    return text.length > 0 ? column_index_row(made, wanted) : HEADER_ROW;
}

bool cells_all_differ(header *h, size_t column) {
    column_index made;
    bool differ = index_column(h, column, &made);
    for (size_t row = 1; differ && row <= h->t->rows; row++) {
        differ = column_index_row(&made, table_cell(h->t, row, column)) == row;
    }
    column_index_free(&made);
    return differ;
}

/* Whether each name in the column is that of a child of its row, or with NO_COLUMN for `parents`
 * that of any other row. */
static bool all_name_rows(header *h, size_t column, size_t names, size_t parents) {
    column_index made;
    bool do_all = index_column(h, names, &made);
    for (size_t row = 1; do_all && row <= h->t->rows; row++) {
        const char *cell = table_cell(h->t, row, column);
        for (size_t length = 0; do_all && *cell != '\0' && !cell_is_dash(cell);
             cell += length + (cell[length] != '\0')) {
            length = strcspn(cell, ",;");
            size_t named = row_with(&made, (span){cell, length});
            do_all = named != HEADER_ROW && named != row &&
                     (parents == NO_COLUMN ||
                      strcmp(table_cell(h->t, named, parents), table_cell(h->t, row, names)) == 0);
        }
    }
    column_index_free(&made);
    return do_all;
}

bool names_other_jobs(header *h, size_t column, size_t names) {
    return names != NO_COLUMN && header_filled(h, column) > 0 &&
           header_holds(h, column, CELL_TEXT) &&
           !key_has_word(header_key(h, column), "note notes remark remarks comment comments same "
                                                "similar like copy replaces product") &&
           all_name_rows(h, column, names, NO_COLUMN);
}

bool repeats_parents(header *h, size_t column, size_t names, size_t parents) {
    return names != NO_COLUMN && parents != NO_COLUMN && all_name_rows(h, column, names, parents);
}

static bool lists_several(const char *cell) {
    return strpbrk(cell, ",;/|") != NULL || strstr(cell, " or ") != NULL;
}

static const char NO_CHOICE[] = "a choice of machines is not supported";

bool refuse_machine_names(header *h, size_t column, bool is_assembly) {
    bool differ = false;
    bool has_choice = key_has_word(header_key(h, column),
                                   "eligible allowed alternative alternate alt possible backup");
    for (size_t row = 1; row <= h->t->rows; row++) {
        differ |= strcmp(table_cell(h->t, row, column), table_cell(h->t, 1, column)) != 0;
        has_choice |= lists_several(table_cell(h->t, row, column));
    }
    if (has_choice) {
        REFUSE(h, HEADER_ROW, column,
               "%s; decide on one for each job first, or if they are alike, give their number with "
               "--count",
               NO_CHOICE);
    } else if (differ && column_meaning(h, "machine") == NO_COLUMN) {
        REFUSE(h, HEADER_ROW, column,
               "this names a machine for each job, but here all jobs share the same machines. %s",
               is_assembly ? "Give each assembly machine a file of its own. If the rows are "
                             "operations, name the machine that assembles with --assembly"
                           : "To plan them as a job shop, add an empty column called parent");
    } else {
        return false;
    }
    return true;
}

/* A name such as "Cut/Bend" is one machine, unless a part of it names another machine. */
void refuse_choice_of_machines(header *h, size_t column) {
    column_index made;
    bool goes_on = index_column(h, column, &made);
    for (size_t row = 1; goes_on && row <= h->t->rows; row++) {
        const char *cell = table_cell(h->t, row, column);
        bool is_choice = strstr(cell, " or ") != NULL;
        for (const char *part = cell; lists_several(cell) && *part != '\0';
             part += strspn(part, ",;/|")) {
            size_t length = strcspn(part, ",;/|");
            is_choice |= row_with(&made, (span){part, length}) != HEADER_ROW;
            part += length;
        }
        if (is_choice) {
            REFUSE(h, row, column, "\"%.60s\": %s; decide on one", cell, NO_CHOICE);
            goes_on = false;
        }
    }
    column_index_free(&made);
}
