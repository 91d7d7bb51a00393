/* The one table of words by which a column of an unknown heading is judged. A hint proposes a
 * meaning or stops a run; what a column means is for the user to say. */
#ifndef KITBOUND_IO_READ_COLUMN_HINTS_H
#define KITBOUND_IO_READ_COLUMN_HINTS_H

#include "io/read/header.h"

#include <string.h>

#define ROUTING_ADVICE                                                                             \
    "steps that follow each other are a routing. Name its machines in turn with --route, "         \
    "or if it differs from job to job, give each step a row, and name the column that puts "       \
    "them in order with --column step=HEADING"

#define UNREADABLE_DUE_DATES                                                                       \
    "these look like due dates, but cannot be read; write each as a date such as 2027-01-31, or "  \
    "as a time from the plan's start"

typedef enum {
    HINT_REMARK,  /* no bearing on the plan; numbers still stop the run until they are ignored */
    HINT_UNKNOWN, /* treated as a remark, but a shop file asks about it */
    HINT_MEANING, /* proposes a meaning */
    HINT_STATES,  /* tells which rows count */
    HINT_RANKS,   /* priorities, which need weights */
    HINT_REFUSAL  /* bears on the plan in a way that cannot be planned */
} hint_kind;

typedef struct {
    hint_kind kind;
    const char *meaning; /* that of a HINT_MEANING; any work's is "component" */
    const char *says;    /* what the user is told of a remark, or of a column that stops the run */
} hint;

const hint *hint_for(const header *h, size_t column);

static inline bool hint_proposes(const hint *found, const char *meaning) {
    return found->kind == HINT_MEANING && strcmp(found->meaning, meaning) == 0;
}

/* Whether the column is free and could hold the times of a machine. */
bool looks_like_work(const header *h, size_t column);

/* Counts the free columns for which this meaning is proposed, and gives the last of them. Text
 * counts only for the meanings that hold names. */
size_t count_hinted(const header *h, const char *meaning, size_t *last);

/* Claims the columns that every problem may have: the quantities, the units, and under a heading
 * of the sheet's own the due dates and `cost_of_lateness`, unless those are claimed. */
void claim_common_columns(header *h, const char *cost_of_lateness);

/* The one such column, or else NO_COLUMN. The manual lists the meanings for which a heading that
 * only one column has counts as the column's name, as "Final assembly" does. */
size_t only_hinted(const header *h, const char *meaning);

#endif
