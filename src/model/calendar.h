/* When the shop works. A moment is a number of seconds since Monday, 1 January of the year 1, on
 * the shop's own clock: there are no time zones, and every day has 24 hours. */
#ifndef KITBOUND_MODEL_CALENDAR_H
#define KITBOUND_MODEL_CALENDAR_H

#include "base/numbers.h"

#include <time.h>

enum {
    MINUTE = 60,
    HOUR = 60 * MINUTE,
    DAY = 24 * HOUR,
    WEEK = 7 * DAY,
    DAY_MINUTES = DAY / MINUTE,
    WEEK_MINUTES = WEEK / MINUTE
};

#define NO_MOMENT INT64_MIN

/* The first moment of the day, or NO_MOMENT if the years 1900 to 9999 have no such day. */
int64_t moment_of_day(int year, int month, int day);
struct tm moment_parts(int64_t moment);

typedef struct {
    int64_t from;
    int64_t to;
} moment_span;

typedef struct {
    uint16_t *worked; /* by minute of the week: the working minutes before it */
    size_t holiday_count;
    int64_t *holidays; /* their first moments, rising */
    int64_t *lost;     /* by holiday: the working seconds lost to earlier holidays */
    size_t overtime_count;
    moment_span *overtime; /* rising, and apart; it is worked whatever the rest says */
} calendar;

/* `works` goes by minute of the week, and must be true for some. The holidays may come in any
 * order, and twice. False when memory runs out; free the calendar either way. */
bool calendar_init(calendar *self, const bool *works, const int64_t *holidays, size_t count);
/* The span may overlap others. False when memory runs out. */
bool calendar_add_overtime(calendar *self, moment_span added);
void calendar_free(calendar *self);

/* The working seconds from the year 1 until the moment. */
int64_t calendar_worked(const calendar *self, int64_t moment);

/* The inverse of calendar_worked. Work that ends at a pause gets the pause's beginning, and work
 * that `starts` its end. NO_MOMENT outside the years 1900 to 9999. */
int64_t calendar_moment(const calendar *self, int64_t worked, bool starts);

/* The first moment from this one on at which work stops, or `until` if that is sooner. */
int64_t calendar_next_stop(const calendar *self, int64_t moment, int64_t until);

/* When the work of the day that starts at `day` ends, or its last minute if it has no work. */
int64_t calendar_close_of(const calendar *self, int64_t day);

/* The working seconds of a week without holidays or overtime. */
int64_t calendar_week_length(const calendar *self);
/* The working seconds of a working day, or 0 if working days differ in length. */
int64_t calendar_day_length(const calendar *self);

#endif
