/* What spreadsheets hold that would read as jobs or times, but is not. */
#ifndef KITBOUND_IO_READ_SHEET_CHECKS_H
#define KITBOUND_IO_READ_SHEET_CHECKS_H

#include "io/read/header.h"

/* Looks for rows that are no jobs, merged times, a unit in a title, and dates saved as numbers. The
 * columns are claimed, the decimal mark is settled and there is a row. `names` and `due` may be
 * NO_COLUMN. */
kb_code sheet_check(const header *h, size_t names, size_t due, kb_error *error);

#endif
