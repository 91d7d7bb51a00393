/* The options that choose a sheet's rows and say what its cells stand for. Each rewrites the table,
 * so that the rest of the reader sees a plain one. */
#ifndef KITBOUND_IO_READ_DECLARATIONS_H
#define KITBOUND_IO_READ_DECLARATIONS_H

#include "io/read/header.h"

/* Completes continued rows, fills empty cells, drops the rows that are not to be planned and puts
 * numbers in the place of words. The columns need no meaning yet. */
kb_code declare_rows(header *h, kb_error *error);

/* Applies what depends on the columns' meanings: --empty by meaning, and each row's unit. */
kb_code declare_cells(header *h, kb_error *error);

#endif
