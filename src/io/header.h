/* The names of a table's columns, and which of them have been given a meaning. Names are compared
 * by key: in lower case, with spaces and hyphens as underscores. */
#ifndef KITBOUND_IO_HEADER_H
#define KITBOUND_IO_HEADER_H

#include "io/table.h"

typedef struct {
    const table *t;
    text_list keys;
    bool claimed[TABLE_MAX_COLUMNS];
} header;

/* The columns in `ignored` start out claimed. Free the header either way. */
kb_code header_init(header *h, const table *t, const text_list *ignored, kb_error *error);
void header_free(header *h);

/* Whether an unclaimed column has this name. */
bool header_has(const header *h, const char *name);

/* Claims the unclaimed column called `name` followed by `suffix`, and gives its index, or
 * NO_COLUMN if there is none. Two such columns are an error. */
kb_code header_claim(header *h, const char *name, const char *suffix, size_t *column,
                     kb_error *error);

/* Deals with the columns that are still unclaimed: text gets a note, and numbers are an error,
 * because leaving them out might change the answer. `may_be_machines` is for the advice given. */
kb_code header_finish(const header *h, bool may_be_machines, text_list *notes, kb_error *error);

#endif
