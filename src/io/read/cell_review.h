/* Finds all the cells that cannot be read, so that the user can mend them in one go. */
#ifndef KITBOUND_IO_READ_CELL_REVIEW_H
#define KITBOUND_IO_READ_CELL_REVIEW_H

#include "io/read/header.h"
#include "model/objective.h"

/* `names` is the column that names the rows, or NO_COLUMN. While anything else is open, units and
 * dates may be unsettled, so only the cells that no option could make readable are reported. */
void review_cells(header *h, problem_kind kind, size_t names);

#endif
