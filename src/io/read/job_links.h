/* Columns whose cells tie jobs to each other or to machines, in ways that kitbound cannot plan. */
#ifndef KITBOUND_IO_READ_JOB_LINKS_H
#define KITBOUND_IO_READ_JOB_LINKS_H

#include "io/read/header.h"

/* Whether no two cells of the column are equal. Notes a lack of memory, and is then false. */
bool cells_all_differ(header *h, size_t column);

/* Whether the column's cells name other jobs. */
bool names_other_jobs(header *h, size_t column, size_t names);
/* Whether each operation that a cell names has that cell's row as its parent anyway. */
bool repeats_parents(header *h, size_t column, size_t names, size_t parents);

/* Refuses a column that names machines, other than a job shop's `machine`. False if the column
 * constrains nothing. */
bool refuse_machine_names(header *h, size_t column, bool is_assembly);

/* Refuses a cell of a job shop's `machine` column that offers several machines. */
void refuse_choice_of_machines(header *h, size_t column);

#endif
