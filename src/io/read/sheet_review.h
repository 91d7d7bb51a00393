/* Judges a sheet as a whole, before any of it is read or a shop file is proposed for it. */
#ifndef KITBOUND_IO_READ_SHEET_REVIEW_H
#define KITBOUND_IO_READ_SHEET_REVIEW_H

#include "io/read/assembly_columns.h"
#include "io/read/shop_columns.h"

typedef struct {
    problem_kind kind;
    size_t names; /* the column that names the rows, or NO_COLUMN */
    assembly_columns assembly;
    shop_columns shop;
} sheet_layout;

/* Applies the options to the table, gives its columns their meanings and notes what is open. */
kb_code sheet_review(header *h, sheet_layout *layout, kb_error *error);

#endif
