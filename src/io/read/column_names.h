/* What columns are called. A name's key is in lower case, with one underscore between words and
 * without a unit. */
#ifndef KITBOUND_IO_READ_COLUMN_NAMES_H
#define KITBOUND_IO_READ_COLUMN_NAMES_H

#include "io/read/cell_value.h"

enum { KEY_SIZE = 256 };

/* What a heading says of its numbers. */
typedef struct {
    unit_of_time unit;
    unit_of_time per; /* as in "$/h" */
    bool is_per_piece;
    bool is_per_order;
    bool is_measure;        /* in kilograms, metres or the like */
    bool has_minutes_first; /* a clock is minutes and seconds */
    bool has_odd_bracket;   /* brackets hold something that may or may not be a unit */
    bool has_odd_unit;      /* a unit that cannot be read, such as "h/100 pcs" */
} heading_units;

typedef struct {
    char text[KEY_SIZE];
    heading_units units;
} column_key;

typedef enum {
    ROLE_UNCLAIMED,
    ROLE_IGNORED,
    ROLE_NAMES,
    ROLE_QUANTITY, /* roles from here on hold numbers */
    ROLE_RATE,
    ROLE_WORK, /* roles from here on hold times */
    ROLE_SETUP,
    ROLE_FROM, /* a date stands for the start of its day here, and for the end in ROLE_BY */
    ROLE_BY
} column_role;

column_key key_of(span name);

/* "due_date" is the same as "duedate", but "m1_1" is not "m11". */
bool keys_match(const char *a, const char *b);

typedef struct {
    const char *const *keys; /* its own, then its synonyms with the best first, then NULL */
    column_role role;
    bool tells_problem;
} standard_column;

/* The column whose own key this is, or NULL. */
const standard_column *standard_column_called(const char *key);

/* A column that has this key or synonym, or NULL. */
const standard_column *standard_column_meant(const char *key);

/* Whether a word of the key is among `words`, which spaces divide. */
bool key_has_word(const char *key, const char *words);

#define MACHINES_RELEASE "one machine's release"

/* "setup", "wait", "family" or MACHINES_RELEASE if the key is for such a column of a machine, or
 * else NULL. */
const char *key_machine_detail(const char *key);

bool key_is_machine(const char *key);

/* "body" of "machine_body" and "2" of "machine2", but NULL for "machinist". */
const char *key_after_machine(const char *key);

#endif
