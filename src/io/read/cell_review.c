#include "io/read/cell_review.h"

#include "io/read/amounts.h"
#include "io/read/column_values.h"
#include "io/read/open_points.h"
#include "io/read/shop_columns.h"

typedef struct {
    header *h;
    problem_kind kind;
    bool is_settled; /* the units and the calendar are known */
    char currency[CURRENCY_SIZE];
    bool has_told_of_empty[TABLE_MAX_COLUMNS];
} cell_review;

/* In a job shop, reading the structure checks which due dates and costs of lateness are empty. */
static bool may_be_empty(const cell_review *self, size_t column) {
    const header *h = self->h;
    column_role role = h->columns[column].role;
    if (self->kind == KIND_JOB_SHOP) {
        return role >= ROLE_SETUP || header_means(h, column, "tardiness") ||
               header_means(h, column, "weight");
    }
    return role == ROLE_SETUP || role == ROLE_FROM || header_means(h, column, "must_finish_by") ||
           header_means(h, column, "component machine");
}

static void refuse_empty(cell_review *self, size_t row, size_t column, bool may_be_dash) {
    header *h = self->h;
    bool is_shown = refuse_cell(h, row, column, "the cell is empty, but needs a %s%s",
                                h->columns[column].counts[CELL_DATE] > 0 ? "date" : "number",
                                may_be_dash ? ", or - for none" : "");
    if (is_shown && !self->has_told_of_empty[column]) {
        suggest_for(h, "empty", column, "VALUE");
        self->has_told_of_empty[column] = true;
    }
}

static void check_currency(cell_review *self, size_t row, size_t column, const cell_value *value) {
    if (self->currency[0] == '\0') {
        memcpy(self->currency, value->currency, CURRENCY_SIZE);
    } else if (strcmp(self->currency, value->currency) != 0) {
        refuse_cell(self->h, row, column,
                    "this is in %s, and another cost in %s; give them all in one currency",
                    value->currency, self->currency);
    }
}

/* Returns whether the cell has a value. */
static bool review_number(cell_review *self, size_t row, size_t column) {
    header *h = self->h;
    const column_facts *facts = &h->columns[column];
    const char *cell = table_cell(h->t, row, column);
    bool may_be_dash = facts->role >= (self->kind == KIND_ASSEMBLY ? ROLE_WORK : ROLE_SETUP) &&
                       !(is_just_in_time(h, self->kind) && header_means(h, column, "due"));
    bool lacks_lookup = (table_traits(h->t, row, column) & TRAIT_UNMATCHED) != 0;
    if (cell[0] == '\0' && !may_be_empty(self, column) && !lacks_lookup) {
        refuse_empty(self, row, column, may_be_dash);
    }
    if (cell[0] == '\0' || (may_be_dash && cell_is_dash(cell))) {
        return false;
    }
    cell_value value;
    cell_look(cell, &value);
    if (value.kind == CELL_MONEY && facts->role == ROLE_RATE) {
        check_currency(self, row, column, &value);
    }
    amount read = {0, 0, 1};
    const char *fault = self->is_settled || value.kind >= CELL_FORMULA
                            ? amount_read(h, facts, cell, NULL, &read)
                            : NULL;
    if (fault != NULL) {
        refuse_cell(h, row, column, "\"%.60s\" %s", cell, fault);
    } else if (read.units < 0 && facts->role < ROLE_FROM) {
        refuse_cell(h, row, column, "%.60s is negative; only due dates and the like may be", cell);
    }
    return true;
}

static void review_name(header *h, const column_index *index, size_t row, size_t column) {
    const char *name = table_cell(h->t, row, column);
    size_t first = column_index_row(index, name);
    if (*name == '\0') {
        refuse_cell(h, row, column, NEEDS_A_NAME);
    } else if (first != row && !h->lists_operations) {
        char place[PLACE_SIZE];
        table_name_row(h->t, first, place);
        refuse_cell(h, row, column, "duplicate name: \"%.60s\" is also on %s; rename or remove one",
                    name, place);
    }
}

void review_cells(header *h, problem_kind kind, size_t names) {
    cell_review self = {h, kind, .is_settled = h->open.count <= h->open.bad_cells};
    column_index index = {0};
    h->open.lacks_memory |= names != NO_COLUMN && !column_index_init(&index, h->t, names);
    for (size_t row = 1; row <= h->t->rows && !h->open.lacks_memory; row++) {
        if (names != NO_COLUMN) {
            review_name(h, &index, row, names);
        }
        bool needs_quantity = false;
        for (size_t column = 0; column < h->t->columns; column++) {
            const column_facts *facts = &h->columns[column];
            if (facts->role >= ROLE_RATE && facts->question == ASKS_NOTHING) {
                needs_quantity |= review_number(&self, row, column) && header_multiplies(h, column);
            }
        }
        if (needs_quantity) {
            review_number(&self, row, h->quantity);
        }
    }
    column_index_free(&index);
}
