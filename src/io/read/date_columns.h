/* Columns of moments that are written as something else than dates. */
#ifndef KITBOUND_IO_READ_DATE_COLUMNS_H
#define KITBOUND_IO_READ_DATE_COLUMNS_H

#include "io/read/header.h"

/* Rewrites numbers such as 20270131 or 46400, and times of day, as dates, or notes what is open.
 * Returns whether the column has times of day, which need the plan's start. */
bool write_out_dates(header *h, size_t column);

/* Whether a date is so far from the plan's start that it is likelier a slip. */
bool is_far_from_start(const header *h, int64_t moment);

#endif
