/* An order of jobs in one cell, as people and programs write it. */
#ifndef KITBOUND_IO_READ_SEQUENCE_CELL_H
#define KITBOUND_IO_READ_SEQUENCE_CELL_H

#include "base/text_list.h"
#include "kitbound/basics.h"

/* Adds the names in `3 1 2`, in `3,1,"b, tall"`, or in a printed list such as `['a', 'b']` or
 * `[3 1 2]`. KB_ERROR_INPUT if the quotes are malformed. */
kb_code sequence_cell_split(const char *cell, text_list *names);

#endif
