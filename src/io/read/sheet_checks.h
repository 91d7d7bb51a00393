/* What spreadsheets hold that would read as jobs or times, but is not. */
#ifndef KITBOUND_IO_READ_SHEET_CHECKS_H
#define KITBOUND_IO_READ_SHEET_CHECKS_H

#include "io/read/header.h"

/* Notes the rows that are no jobs as open, and drops them so that they raise no other points. The
 * columns are claimed and the decimal mark is settled. `names` may be NO_COLUMN. */
void check_rows(header *h, size_t names);

/* Looks for a unit in a title, and for dates that are read as times. The times are reviewed. */
void check_stated_times(header *h);

#endif
