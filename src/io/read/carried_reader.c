#include "io/read/carried_reader.h"

#include "base/error.h"

typedef struct {
    const header *h;
    size_t columns[MOST_CARRIED_COLUMNS];
    arena memory;
    int *orders;     /* by row: the number of its order, which is less than the number of rows */
    size_t *sources; /* [column * rows + order]: the order's first row with a value, or 0 */
    carried_columns *carried;
} carried_reader;

static bool add_column(carried_reader *self, size_t column) {
    text_list *headings = &self->carried->headings;
    const char *heading = header_heading(self->h, column);
    if (headings->count == MOST_CARRIED_COLUMNS || text_list_find(headings, heading) != NULL) {
        return true;
    }
    self->columns[headings->count] = column;
    return text_list_add(headings, heading);
}

static bool is_carried_by_default(const header *h, size_t column) {
    column_role role = h->columns[column].role;
    return (role <= ROLE_IGNORED || role == ROLE_QUANTITY || header_names_families(h, column)) &&
           *header_heading(h, column) != '\0' && header_filled(h, column) > 0;
}

static kb_code choose_columns(carried_reader *self, kb_error *error) {
    const header *h = self->h;
    const text_list *named = h->settings->carried;
    if (named->count > MOST_CARRIED_COLUMNS) {
        return FAIL(error, KB_ERROR_OPTION, "--carry takes %d columns at most",
                    MOST_CARRIED_COLUMNS);
    }
    bool has_room = true;
    for (size_t column = 0; has_room && named->count == 0 && column < h->t->columns; column++) {
        has_room = !is_carried_by_default(h, column) || add_column(self, column);
    }
    for (size_t i = 0; has_room && i < named->count && !cell_is_dash(text_at(named, i)); i++) {
        size_t column = header_column_called(h, text_at(named, i));
        if (column == NO_COLUMN) {
            return TABLE_FAIL(h->t, HEADER_ROW, NO_COLUMN, error,
                              "--carry names \"%.60s\", but there is no such column",
                              text_at(named, i));
        }
        has_room = add_column(self, column);
    }
    return has_room ? KB_OK : out_of_memory(error);
}

static void number_orders(const kb_instance *instance, int rows, int *orders) {
    const int *listed = instance->assembly.row_jobs;
    for (int row = 0; row < rows; row++) {
        orders[row] = listed != NULL ? listed[row]
                      : instance_has_problem(instance)
                          ? row
                          : shop_product_of(&instance->just_in_time.values, row);
    }
}

static void find_sources(carried_reader *self, size_t place) {
    const table *t = self->h->t;
    for (size_t row = 1; row <= t->rows; row++) {
        size_t *source = &self->sources[place * t->rows + (size_t)self->orders[row - 1]];
        const char *cell = table_cell(t, row, self->columns[place]);
        if (*cell != '\0') {
            *source = *source != 0 ? *source : row;
            self->carried->is_by_operation[place] |=
                strcmp(cell, table_cell(t, *source, self->columns[place])) != 0;
        }
    }
}

static bool copy_cells(carried_reader *self, const kb_instance *instance) {
    const table *t = self->h->t;
    size_t count = self->carried->headings.count;
    self->orders = ARENA_ARRAY(&self->memory, int, t->rows);
    self->sources = ARENA_ARRAY(&self->memory, size_t, count * t->rows);
    if (self->memory.failed) {
        return false;
    }
    number_orders(instance, (int)t->rows, self->orders);
    for (size_t place = 0; place < count; place++) {
        find_sources(self, place);
    }
    bool has_room = true;
    for (size_t i = 0; has_room && i < t->rows * count; i++) {
        size_t place = i % count;
        size_t source = self->sources[place * t->rows + (size_t)self->orders[i / count]];
        size_t row = source == 0 || self->carried->is_by_operation[place] ? i / count + 1 : source;
        has_room = text_list_add(&self->carried->cells, table_cell(t, row, self->columns[place]));
    }
    return has_room;
}

/* A sheet with one machine may call its times "duration", which is no name for a machine. */
static const char *own_name_for_assembly(const header *h) {
    size_t column = column_meaning(h, "assembly");
    if (column == NO_COLUMN) {
        return h->settings->assembly;
    }
    const standard_column *meant =
        standard_column_meant(key_of(span_of(header_heading(h, column))).text);
    bool says_nothing =
        meant == standard_column_called("assembly") || meant == standard_column_called("duration");
    return says_nothing ? NULL : header_heading(h, column);
}

kb_code carried_read(const header *h, kb_instance *instance, kb_error *error) {
    carried_reader self = {h, .memory = arena_unlimited(), .carried = &instance->carried};
    kb_code code = choose_columns(&self, error);
    bool has_room = instance->carried.headings.count == 0 || copy_cells(&self, instance);
    arena_free(&self.memory);
    const char *name = own_name_for_assembly(h);
    instance->assembly_name = name != NULL ? strdup(name) : NULL;
    has_room &= name == NULL || instance->assembly_name != NULL;
    return code != KB_OK || has_room ? code : out_of_memory(error);
}
