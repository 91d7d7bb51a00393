/* The names of a table's columns, and which of them have been given a meaning. */
#ifndef KITBOUND_IO_READ_HEADER_H
#define KITBOUND_IO_READ_HEADER_H

#include "io/read/table.h"

typedef enum { ROLE_UNCLAIMED, ROLE_IGNORED, ROLE_NAMES, ROLE_NUMBERS } column_role;

typedef struct {
    table *t;
    text_list keys; /* see column_names.h */
    column_role roles[TABLE_MAX_COLUMNS];
} header;

/* The columns in `ignored` start out claimed. Free the header either way. */
kb_code header_init(header *h, table *t, const text_list *ignored, kb_error *error);
void header_free(header *h);

/* Whether an unclaimed column has this standard name or one of its synonyms. */
bool header_has(const header *h, const char *name);

/* Claims the unclaimed column called `name` followed by `suffix`, or else by a synonym, and gives
 * its index, or NO_COLUMN if there is none. Two of one name are an error. */
kb_code header_claim(header *h, const char *name, const char *suffix, size_t *column,
                     kb_error *error);

/* Deals with the columns that are still unclaimed: text gets a note, and numbers are an error,
 * because leaving them out might change the answer. `may_be_machines` is for the advice given.
 * Also refuses headings that give different units of time. */
kb_code header_finish(const header *h, bool may_be_machines, kb_error *error);

#endif
