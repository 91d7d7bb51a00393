/* Adds to each row of a table the cells of the row with the same key in another. */
#ifndef KITBOUND_IO_READ_LOOKUP_H
#define KITBOUND_IO_READ_LOOKUP_H

#include "io/read/table.h"

/* The table's column of this heading, or NO_COLUMN. */
size_t lookup_key_column(const table *t, span heading);

/* The table's column whose keys the source's first column evidently holds: by its heading, or by
 * half of its cells. Otherwise NO_COLUMN. False when memory runs out. */
bool lookup_find_key(const table *t, const table *source, size_t *key);

/* The source's keys are under the same heading as the table's, or else in its first column. A row
 * for which the source has none, or several that differ, gets empty cells and TRAIT_UNMATCHED. */
kb_code lookup_join(table *t, size_t key, const table *source, kb_error *error);

#endif
