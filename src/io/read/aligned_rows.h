/* Rows whose cells are divided by spaces. */
#ifndef KITBOUND_IO_READ_ALIGNED_ROWS_H
#define KITBOUND_IO_READ_ALIGNED_ROWS_H

#include "io/read/table_builder.h"

/* `gap` spaces end a cell. Spaces cannot show an empty cell, so in a row with fewer cells than the
 * header each must line up with its heading. */
void aligned_row_add(table_builder *builder, span header_line, span line, size_t gap);

#endif
