#include "io/read/job_links.h"

#include "io/read/column_guess.h"
#include "io/read/open_points.h"

typedef struct {
    text_list cells;
    text_index index;
} column_index;

static bool index_column(header *h, size_t column, column_index *made) {
    *made = (column_index){0};
    bool has_room = true;
    for (size_t row = 1; has_room && row <= h->t->rows; row++) {
        has_room = text_list_add(&made->cells, table_cell(h->t, row, column));
    }
    has_room = has_room && text_index_init(&made->index, &made->cells);
    h->open.lacks_memory |= !has_room;
    return has_room;
}

static void index_free(column_index *made) {
    text_index_free(&made->index);
    text_list_free(&made->cells);
}

/* The first row that has the text, or HEADER_ROW. */
static size_t row_with(const column_index *made, span text) {
    char wanted[KEY_SIZE];
    text = span_trim(text);
    snprintf(wanted, sizeof wanted, "%.*s", (int)text.length, text.start);
    size_t place = 0;
    return text.length > 0 && text_index_find(&made->index, wanted, &place) ? place + 1
                                                                            : HEADER_ROW;
}

bool cells_all_differ(header *h, size_t column) {
    column_index made;
    bool differ = index_column(h, column, &made);
    for (size_t row = 1, first = 0; differ && row <= h->t->rows; row++) {
        differ =
            text_index_find(&made.index, table_cell(h->t, row, column), &first) && first + 1 == row;
    }
    index_free(&made);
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
    index_free(&made);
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

bool refuse_routings(header *h) {
    size_t jobs = column_meaning(h, "job");
    size_t machines = column_meaning(h, "machine");
    size_t steps = NO_COLUMN;
    for (size_t column = 0; column < h->t->columns; column++) {
        bool is_there = h->columns[column].role != ROLE_IGNORED;
        machines =
            is_there && header_is_free(h, column) && names_machines(h, column) ? column : machines;
        bool is_step = key_has_word(header_key(h, column), "step seq sequence op operation stage");
        steps = is_there && is_step && header_holds(h, column, CELL_NUMBER) && steps == NO_COLUMN
                    ? column
                    : steps;
    }
    jobs = jobs == NO_COLUMN && steps > 0 && steps != NO_COLUMN ? 0 : jobs;
    if (machines == NO_COLUMN || jobs == NO_COLUMN || column_meaning(h, "parent") != NO_COLUMN ||
        cells_all_differ(h, jobs)) {
        return false;
    }
    const char *job = table_cell(h->t, 1, jobs);
    REFUSE(
        h, HEADER_ROW, steps != NO_COLUMN ? steps : machines,
        "the rows are the steps of routings, which kitbound plans as a job shop. Head the columns "
        "operation,parent,machine,duration,due,earliness,tardiness. Give each step a name of its "
        "own, and the "
        "job's next step as its parent: \"%.30s-1\" has the parent \"%.30s-2\". The last step has "
        "no parent, and it alone has "
        "the due date and a tardiness, the cost of each unit of time late. Earliness is the cost "
        "of waiting, and may be 0",
        job, job);
    return true;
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
        REFUSE(h, HEADER_ROW, column, "%s; decide on one for each job first", NO_CHOICE);
    } else if (differ && column_meaning(h, "machine") == NO_COLUMN) {
        REFUSE(h, HEADER_ROW, column,
               "this names a machine for each job, but here all jobs share the same machines. %s",
               is_assembly ? "Give each component machine a column of times, and each assembly "
                             "machine a file of its own"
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
    index_free(&made);
}
