/* What columns are called. A name's key is in lower case, with one underscore between words and
 * without a unit in brackets. */
#ifndef KITBOUND_IO_READ_COLUMN_NAMES_H
#define KITBOUND_IO_READ_COLUMN_NAMES_H

#include "io/read/text_span.h"

enum { KEY_SIZE = 256 };

typedef struct {
    char text[KEY_SIZE];
    const char *time_unit; /* such as "hours", or NULL if the name gives none */
} column_key;

column_key key_of(span name);

/* "due_date" is the same as "duedate", but "m1_1" is not "m11". */
bool keys_match(const char *a, const char *b);

typedef struct {
    const char *const *keys; /* its own, then its synonyms with the best first, then NULL */
    bool holds_names;
    bool tells_problem;
} standard_column;

/* The column whose own key this is, or NULL. */
const standard_column *standard_column_called(const char *key);

/* A column that has this key or synonym, or NULL. */
const standard_column *standard_column_meant(const char *key);

bool key_is_machine(const char *key);

/* "body" of "machine_body" and "2" of "machine2", but NULL for "machinist". */
const char *key_after_machine(const char *key);

#endif
