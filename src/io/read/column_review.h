/* Decides on every column that no name has claimed, and notes what is open. */
#ifndef KITBOUND_IO_READ_COLUMN_REVIEW_H
#define KITBOUND_IO_READ_COLUMN_REVIEW_H

#include "io/read/header.h"
#include "model/objective.h"

/* Afterwards each column has the role that it would have with the options suggested. */
void review_columns(header *h, problem_kind kind);

/* Suggests a column to name the jobs. Call this only if the user has to try again anyway. */
void suggest_job_names(header *h);

#endif
