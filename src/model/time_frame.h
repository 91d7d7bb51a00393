/* What an instance's whole numbers stand for: their unit, and the dates that go with them. */
#ifndef KITBOUND_MODEL_TIME_FRAME_H
#define KITBOUND_MODEL_TIME_FRAME_H

#include "kitbound/basics.h"
#include "model/calendar.h"

typedef enum {
    UNIT_UNKNOWN,
    UNIT_SECONDS,
    UNIT_MINUTES,
    UNIT_HOURS,
    UNIT_DAYS,
    UNIT_WEEKS,
    UNIT_COUNT
} unit_of_time;

extern const char *const time_unit_names[UNIT_COUNT];
extern const int64_t time_unit_lengths[UNIT_COUNT]; /* in seconds of the calendar */

typedef enum { PROMISE_DUE, PROMISE_DEADLINE, PROMISE_KINDS } promise_kind;

typedef struct {
    unit_of_time unit;
    /* Beside their decimals, times and rates are divided by these, since 20 minutes are no decimal
     * number of hours. They are mostly 1, and have no factor 2 or 5. */
    int64_t time_divisor;
    int64_t rate_divisor;
    int64_t start; /* the moment that is time 0, or NO_MOMENT */
    /* When some machine works, and when the shop does without overtime or any machine's own hours.
     * Both are all zero if there is neither a start nor a choice of hours. */
    calendar hours;
    calendar regular_hours;
    bool counts_calendar_time; /* lateness goes on while no machine works */
    /* By job, the moment that the sheet gives, or NO_MOMENT; NULL without such a column. Working
     * time cannot tell it, being the same from Friday evening to Monday morning. */
    int64_t *promised[PROMISE_KINDS];
} time_frame;

void frame_free(time_frame *frame);

static inline bool frame_has_dates(const time_frame *frame) {
    return frame->start != NO_MOMENT;
}

/* The unit's length in working seconds. A day's is 0 if working days differ in length. */
int64_t frame_length_of(const time_frame *frame, unit_of_time unit);

/* The moment of a time to the nearest second, by the rules of calendar_moment. The frame must have
 * dates. */
int64_t frame_moment(const time_frame *frame, kb_decimal time, bool starts);

typedef struct {
    char text[sizeof "2027-01-04T08:00:00"];
} moment_text;

/* Writes seconds only if there are any, and "-" for NO_MOMENT. */
moment_text format_moment(int64_t moment, char between);

#endif
