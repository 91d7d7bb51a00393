#include "io/read/aligned_rows.h"

#include <uniwidth.h>

/* Walks the cells of a line, and knows where on a screen the current one is. */
typedef struct {
    span rest;
    size_t gap;
    span cell; /* empty after the last */
    int left;
    int right;
} cell_walk;

static int width_of(const char *start, const char *end) {
    return u8_width((const uint8_t *)start, (size_t)(end - start), "UTF-8");
}

static bool advance(cell_walk *walk) {
    const char *from = walk->rest.start;
    bool found = span_take_spaced(&walk->rest, walk->gap, &walk->cell);
    walk->left = walk->right + width_of(from, walk->cell.start);
    walk->right = walk->left + width_of(walk->cell.start, span_end(walk->cell));
    return found;
}

static void add_by_position(table_builder *builder, cell_walk heading, cell_walk row) {
    advance(&heading);
    while (builder->code == KB_OK && advance(&row)) {
        for (; heading.cell.length > 0 && heading.right <= row.left; advance(&heading)) {
            builder_add_cell(builder, (span){"", 0}, 0);
        }
        bool lines_up =
            heading.cell.length > 0 && (heading.left == row.left || heading.right == row.right);
        bool reaches_next = advance(&heading) && heading.left < row.right;
        if (!lines_up || reaches_next) {
            builder_refuse(builder, "the row has fewer cells than the header and does not line up "
                                    "with it; align it, or separate the cells with commas");
        }
        builder_add_cell(builder, span_unquote(row.cell), 0);
    }
    while (builder->column < builder->t->columns) {
        builder_add_cell(builder, (span){"", 0}, 0);
    }
}

void aligned_row_add(table_builder *builder, span header_line, span line, size_t gap) {
    if (span_count_spaced(line, gap) < builder->t->columns) {
        add_by_position(builder, (cell_walk){header_line, .gap = gap},
                        (cell_walk){line, .gap = gap});
    } else {
        for (span cell; builder->code == KB_OK && span_take_spaced(&line, gap, &cell);) {
            builder_add_cell(builder, span_unquote(cell), 0);
        }
    }
    builder_end_row(builder);
}
