/* Which column of a table is what, in a just-in-time instance. */
#ifndef KITBOUND_IO_READ_SHOP_COLUMNS_H
#define KITBOUND_IO_READ_SHOP_COLUMNS_H

#include "io/read/header.h"
#include "model/objective.h"

/* A column that is absent is NO_COLUMN, as `parent` and `machine` are on a single machine. */
typedef struct {
    size_t name;
    size_t parent;
    size_t machine;
    size_t duration;
    size_t due;
    size_t earliness;
    size_t tardiness;
} shop_columns;

/* Assembly, unless the columns are those of a just-in-time problem. */
problem_kind kind_by_columns(const header *h);

/* Any may be missing. */
kb_code shop_claim_columns(header *h, problem_kind kind, shop_columns *columns, kb_error *error);

#endif
