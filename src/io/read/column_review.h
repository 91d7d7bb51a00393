/* Decides on every column that no name has claimed, and notes what is open. */
#ifndef KITBOUND_IO_READ_COLUMN_REVIEW_H
#define KITBOUND_IO_READ_COLUMN_REVIEW_H

#include "io/read/header.h"
#include "model/objective.h"

/* Afterwards each column has the role that it would have with the options suggested. */
void review_columns(header *h, problem_kind kind);

/* Once it is known that the user has to try again: also names the jobs, if a column can. */
void suggest_job_names(header *h);

#endif
