/* Dates as spreadsheets save them. */
#ifndef KITBOUND_IO_READ_CELL_DATE_H
#define KITBOUND_IO_READ_CELL_DATE_H

#include "model/calendar.h"

#define NOT_A_DATE "is not a date, such as 2027-01-31"

typedef enum { ORDER_UNSETTLED, ORDER_DAY_FIRST, ORDER_MONTH_FIRST } date_order;

typedef struct {
    int year;  /* 0 if none is written */
    int month; /* the month and the day are in the order written, if `needs_order` */
    int day;
    bool needs_order;
    bool has_short_year;
    bool has_zone;
    int64_t time; /* of day, in seconds; -1 if none is written */
} written_date;

/* False unless the text has the shape of a date. There may still be no such day. */
bool date_parse(const char *text, written_date *date);

/* The one order of day and month in which the date exists, or else ORDER_UNSETTLED. */
date_order date_shows_order(written_date date);

static inline bool date_is_doubtful(written_date date) {
    return date.needs_order && date.day != date.month && date_shows_order(date) == ORDER_UNSETTLED;
}

/* Gives the first moment of the date's day. A date without a year gets the year closest to `near`,
 * unless that is NO_MOMENT. Returns NULL, or what is wrong with the date, worded to follow it. */
const char *date_resolve(written_date date, date_order order, int64_t near, int64_t *day);

/* Reads 20270131, or a spreadsheet's count of days, as a day from about 2010 to 2060. Systems write
 * 99991231 for no date at all. Any other number gives NO_MOMENT. */
int64_t day_of_number(int64_t number);

/* Takes a time up to 24:00, such as "8:00", "17:30:15" or "5 pm", off the text. Returns its
 * seconds, or -1 if there is none. */
int64_t clock_take(const char **text, bool may_be_hour_alone);

/* Takes an English day of the week off the text. Returns 0 for Monday, or -1 for none. */
int weekday_take(const char **text);

#endif
