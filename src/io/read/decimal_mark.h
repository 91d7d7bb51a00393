/* Whether a file's numbers have a decimal point or a decimal comma. */
#ifndef KITBOUND_IO_READ_DECIMAL_MARK_H
#define KITBOUND_IO_READ_DECIMAL_MARK_H

#include "io/read/header.h"

/* Sets the table's mark from its claimed numbers, unless it is set. Refuses a number that could be
 * read either way when no other settles it. Stored numbers are no evidence: they are respelled with
 * the mark, so that all of the table is read by one rule. */
void decimal_mark_settle(header *h);

#endif
