/* The options that say how a sheet is read. */
#ifndef KITBOUND_IO_READ_READ_SETTINGS_H
#define KITBOUND_IO_READ_READ_SETTINGS_H

#include "base/text_list.h"
#include "io/read/cell_value.h"

typedef enum { TIMES_UNSETTLED, TIMES_PER_PIECE, TIMES_PER_ORDER } times_rule;

/* A list may be empty, and a text NULL. */
typedef struct {
    const char *encoding;
    const char *sheet;
    decimal_mark mark;
    const text_list *machines;
    const text_list *ignored;
    const text_list *carried;
    const text_list *assigned; /* each is NAME=HEADING */
    const text_list *planned;  /* each is HEADING=A,B, as in `skipped` */
    const text_list *skipped;
    const text_list *values;     /* each is HEADING=A:1,B:2 */
    const text_list *empty;      /* each is COLUMN=VALUE */
    const text_list *lookups;    /* each is HEADING=SOURCE */
    const text_list *units;      /* each is HEADING=UNIT */
    const text_list *accepted;   /* each item is a list with commas */
    const char *assembly;        /* the machine that assembles, if each operation has a row */
    const char *folder;          /* the shop file's, where a lookup's file is sought first */
    bool is_strict;              /* the options name every column, so any other one is new */
    const text_list *busy_until; /* each item is a list with commas, as in `holidays` */
    const text_list *stations;   /* likewise, as are `down` and `overtime` */
    const text_list *down;
    const text_list *overtime;
    const text_list *hours; /* each is MACHINE=HOURS */
    const text_list *changeovers;
    const text_list *routes; /* each is a list with commas */
    bool counts_calendar_time;
    bool is_same_order;
    const char *machine_option; /* the name of one from `busy_until` on that is given */
    const text_list *holidays;
    const char *plan_start;
    const char *working_hours;
    unit_of_time unit;
    date_order order;
    times_rule times;
    int rounding;         /* decimals to keep, or -1 for all */
    bool needs_due_dates; /* false if an objective without them is asked for */
    bool needs_weights;
    bool is_proposal; /* the sheet is read for a shop file, and not for a plan */
} read_settings;

#endif
