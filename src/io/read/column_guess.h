/* What a column of an unknown name evidently is, by the words of its heading and by its cells. */
#ifndef KITBOUND_IO_READ_COLUMN_GUESS_H
#define KITBOUND_IO_READ_COLUMN_GUESS_H

#include "io/read/header.h"

typedef enum {
    GUESS_REMARK,
    GUESS_PAST_DATE, /* such as when the order came */
    GUESS_DATE,
    GUESS_DUE,
    GUESS_HARD_DEADLINE,
    GUESS_UNREADABLE_DUE,
    GUESS_PARTS,
    GUESS_RELEASE,
    GUESS_PRECEDENCE,
    GUESS_MACHINE_NAMES,
    GUESS_FORMULAS,
    GUESS_UNREADABLE, /* amounts or dates that cannot be read, yet bear on the plan */
    GUESS_TIME_OF_DAY,
    GUESS_STEP,
    GUESS_LATER_WORK,
    GUESS_EARLINESS,
    GUESS_FLAT_PENALTY,
    GUESS_PIECE_PENALTY,
    GUESS_PENALTY,
    GUESS_MONEY,
    GUESS_QUANTITY,
    GUESS_PRIORITY,
    GUESS_MEASURE,
    GUESS_IDENTIFIER,
    GUESS_SUM,
    GUESS_SETUP,
    GUESS_WAIT,
    GUESS_TIME,
    GUESS_COUNT
} column_guess;

column_guess guess_column(const header *h, size_t column);

/* Whether the column's heading or its cells say that it holds times. */
bool says_time(const header *h, size_t column);

/* Whether the column says which machine a job is on, rather than for how long. */
bool names_machines(const header *h, size_t column);

/* Each guess gives the one unclaimed column that fits, or else NO_COLUMN. */
size_t guess_assembly(const header *h);
size_t guess_earliness(const header *h);
size_t guess_penalty(const header *h);
size_t guess_due_date(const header *h);
size_t count_likely_times(const header *h);

/* Finds the column of quantities, if there is one, and sets `h->quantity`. */
void claim_quantity(header *h);

#endif
