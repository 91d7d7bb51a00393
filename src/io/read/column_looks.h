/* What can be seen of a column without knowing any word of its heading: what its cells hold, which
 * shape they have, and what stands beside it. */
#ifndef KITBOUND_IO_READ_COLUMN_LOOKS_H
#define KITBOUND_IO_READ_COLUMN_LOOKS_H

#include "io/read/header.h"

/* A look of the cells holds for a column if it does for half of those that are filled. */
enum {
    HOLDS_NOTHING = 1 << 0, /* every cell is empty */
    HOLDS_NAUGHTS = 1 << 1, /* every cell is empty, 0 or "none" */
    HOLDS_ONE_VALUE = 1 << 2,
    HOLDS_FORMULAS = 1 << 3,
    HOLDS_DATES = 1 << 4,
    HOLDS_CLOCKS = 1 << 5,
    HOLDS_FIGURES = 1 << 6, /* numbers, with or without a unit */
    HOLDS_PIECES = 1 << 7,
    HOLDS_MONEY = 1 << 8,
    HOLDS_TEXT = 1 << 9,      /* neither dates, nor figures, nor money */
    HOLDS_UNITS = 1 << 10,    /* units of time, which are not simply that of the other columns */
    SHOWS_DATES = 1 << 11,    /* text such as "1/15", "wk 3", "Friday" or "ASAP" */
    SHOWS_AMOUNTS = 1 << 12,  /* text such as "10 rolls", "$5 a week", "2%" or "ca. 3" */
    SHOWS_WORK = 1 << 13,     /* figures, or text such as "2-3" or "about 2 hours" */
    SHOWS_NUMBERED = 1 << 14, /* names such as "Line 2" or "L2" */
    SHOWS_ROUTES = 1 << 15,   /* text such as "saw > mill" */
    SAYS_TIME = 1 << 16,      /* by a unit in the heading or in a cell */
    SAYS_DAYS = 1 << 17,
    SAYS_MEASURE = 1 << 18, /* such as kilograms, or something per hour */
    SAYS_PER_PIECE = 1 << 19,
    SAYS_FLAT = 1 << 20,        /* per order, and not per unit of time */
    SAYS_RATE = 1 << 21,        /* per unit of time */
    SAYS_NUMBER = 1 << 22,      /* with a # or a digit in the heading */
    NAMED_AS_MACHINE = 1 << 23, /* as "machine body" is */
    AFTER_ASSEMBLY = 1 << 24,
    BESIDE_ASSEMBLY = 1 << 25,
    BESIDE_DATES = 1 << 26,
    BESIDE_COMPONENTS = 1 << 27, /* or beside a setup, which may begin before a job's parts come */
    LACKS_DUE = 1 << 28,         /* the sheet has no due dates yet, and the objective wants them */
    LACKS_WEIGHTS = 1 << 29,     /* the sheet has no weights yet, and the objective wants them */
};

unsigned column_looks(const header *h, size_t column);

/* Whether the column's heading or its cells say that it holds times. */
bool says_time(const header *h, size_t column);

/* Whether every filled cell looks like 05.01 or 270105. */
bool shows_short_dates(const header *h, size_t column);

#endif
