/* Units that a sheet states outside its headings: in a title, or in a row below the header. */
#ifndef KITBOUND_IO_READ_STATED_UNITS_H
#define KITBOUND_IO_READ_STATED_UNITS_H

#include "io/read/table.h"

/* The units of time that a title states, each as the bit 1 << unit. */
unsigned units_of_title(span title);

bool suits_row_of_units(const char *cell, unsigned traits);

/* If the first row holds only units, moves them into the headings and drops the row. */
kb_code units_join_headings(table *t, kb_error *error);

#endif
