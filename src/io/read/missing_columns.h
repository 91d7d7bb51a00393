/* Asks for the columns that a problem needs and that no heading or option has named. */
#ifndef KITBOUND_IO_READ_MISSING_COLUMNS_H
#define KITBOUND_IO_READ_MISSING_COLUMNS_H

#include "io/read/header.h"
#include "model/objective.h"

/* Where one free column evidently fits, it is proposed and claimed. */
void settle_missing_columns(header *h, problem_kind kind);

#endif
