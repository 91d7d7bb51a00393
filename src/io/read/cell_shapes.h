/* What cells that cannot be read still show by their shape. Each test holds for a column if it does
 * for at least half of the filled cells. */
#ifndef KITBOUND_IO_READ_CELL_SHAPES_H
#define KITBOUND_IO_READ_CELL_SHAPES_H

#include "io/read/header.h"

/* Amounts look like "10 rolls", "$5 a week", "2%" or "ca. 3". */
bool shows_amounts(const header *h, size_t column);

/* Durations look like "2-3", "45m" or "about 2 hours". */
bool shows_durations(const header *h, size_t column);

/* Dates look like "1/15", "wk 3", "Friday" or "ASAP". */
bool shows_dates(const header *h, size_t column);

/* Numbered names look like "Line 2" or "L2". */
bool shows_numbered_names(const header *h, size_t column);

/* Routes look like "saw > mill". */
bool shows_routes(const header *h, size_t column);

/* Short dates look like 05.01 or 270105. This test alone must hold for every cell. */
bool shows_short_dates(const header *h, size_t column);

#endif
