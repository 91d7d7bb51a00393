#include "io/read/table_builder.h"

#include "base/error.h"

void builder_refuse(table_builder *builder, const char *cause) {
    if (builder->code == KB_OK) {
        builder->t->lines[builder->row] = builder->line;
        builder->code =
            TABLE_FAIL(builder->t, builder->row, builder->column, builder->error, "%s", cause);
    }
}

enum { CAUSE_SIZE = 160 };

void builder_refuse_long_cell(table_builder *builder) {
    char cause[CAUSE_SIZE];
    snprintf(cause, sizeof cause, "the cell is longer than %d bytes; is a closing quote missing?",
             MAX_CELL_BYTES);
    builder_refuse(builder, cause);
}

static void refuse_long_row(table_builder *builder) {
    char cause[CAUSE_SIZE];
    snprintf(cause, sizeof cause,
             "the row has more cells than the header's %zu; quote a name or number that holds "
             "the separator",
             builder->t->columns);
    builder_refuse(builder, cause);
}

static void store(table_builder *builder, span cell, unsigned traits) {
    table *t = builder->t;
    if (!table_add_cell(t, cell, traits)) {
        builder->code = out_of_memory(builder->error);
    } else if (builder->stored++ == 0 || builder->row == HEADER_ROW) {
        t->lines[builder->row] = builder->line;
        t->rows = builder->row;
        t->columns += builder->row == HEADER_ROW;
        builder->code = table_check_size(t, builder->error);
    }
}

static void fill_up_to(table_builder *builder, size_t column) {
    while (builder->code == KB_OK && builder->stored < column) {
        store(builder, (span){"", 0}, 0);
    }
}

void builder_add_cell(table_builder *builder, span cell, unsigned traits) {
    if (cell.length > MAX_CELL_BYTES) {
        builder_refuse_long_cell(builder);
    }
    cell = span_trim(cell);
    if (cell.length > 0) {
        if (builder->row != HEADER_ROW && builder->column >= builder->t->columns) {
            refuse_long_row(builder);
        }
        fill_up_to(builder, builder->column);
        if (builder->code == KB_OK) {
            store(builder, cell, traits);
        }
    }
    builder->column++;
}

/* Empty cells beyond the header are harmless only if every row has them: in one row alone, they
 * may have been pushed out by a separator inside a name or number. */
static void check_width(table_builder *builder) {
    table *t = builder->t;
    size_t width = builder->column;
    if (width < builder->named_columns) {
        char cause[CAUSE_SIZE];
        snprintf(cause, sizeof cause,
                 "the row ends after %zu of the header's %zu cells; complete it, or start it with "
                 "\"# \" if it is a remark",
                 width, builder->named_columns);
        builder_refuse(builder, cause);
    } else if (builder->row > 1 && width != builder->previous_width &&
               (width > t->columns || builder->previous_width > t->columns)) {
        if (width < builder->previous_width) {
            builder->line = t->lines[--builder->row];
        }
        builder->column = t->columns;
        refuse_long_row(builder);
    }
    builder->previous_width = width;
}

void builder_end_row(table_builder *builder) {
    if (builder->code == KB_OK && builder->stored > 0) {
        if (builder->row == HEADER_ROW) {
            builder->named_columns = builder->stored;
            fill_up_to(builder, builder->column);
        } else {
            check_width(builder);
            fill_up_to(builder, builder->t->columns);
        }
        builder->row += builder->code == KB_OK;
    }
    builder->column = builder->stored = 0;
}
