/* Which column of a table is what, in a job shop or on a single machine just in time. */
#ifndef KITBOUND_IO_READ_SHOP_COLUMNS_H
#define KITBOUND_IO_READ_SHOP_COLUMNS_H

#include "io/read/assembly_columns.h"
#include "model/objective.h"

/* A column that is absent is NO_COLUMN, as `parent` and `machine` are on a single machine. */
typedef struct {
    size_t name;
    size_t parent;
    size_t machine;
    size_t duration;
    size_t due;
    size_t earliness;
    size_t tardiness;          /* or the weight, without a cost of being early */
    assembly_columns of_plant; /* a job shop's columns, as a plant is read from them */
} shop_columns;

/* Assembly, unless the columns are those of a just-in-time problem. */
problem_kind kind_by_columns(const header *h);

/* Whether a sheet whose columns have been claimed puts a cost on being early. */
static inline bool is_just_in_time(const header *h, problem_kind kind) {
    return kind == KIND_SINGLE_MACHINE || header_has_meaning(h, "earliness");
}

/* Any may be missing. */
kb_code shop_claim_columns(header *h, problem_kind kind, shop_columns *columns, kb_error *error);

#endif
