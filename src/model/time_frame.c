#include "model/time_frame.h"

#include <math.h>

const char *const time_unit_names[UNIT_COUNT] = {NULL,    "seconds", "minutes",
                                                 "hours", "days",    "weeks"};

void frame_free(time_frame *frame) {
    calendar_free(&frame->hours);
    calendar_free(&frame->regular_hours);
    for (promise_kind kind = 0; kind < PROMISE_KINDS; kind++) {
        free(frame->promised[kind]);
    }
}

const int64_t time_unit_lengths[UNIT_COUNT] = {1, 1, MINUTE, HOUR, DAY, WEEK};

int64_t frame_length_of(const time_frame *frame, unit_of_time unit) {
    if (unit < UNIT_DAYS || frame->hours.worked == NULL) {
        return time_unit_lengths[unit];
    }
    return (unit == UNIT_DAYS ? calendar_day_length : calendar_week_length)(&frame->regular_hours);
}

int64_t frame_moment(const time_frame *frame, kb_decimal time, bool starts) {
    double seconds = kb_decimal_to_double(time) * (double)frame_length_of(frame, frame->unit) /
                     (double)frame->time_divisor;
    if (fabs(seconds) > 1e15) {
        return NO_MOMENT;
    }
    int64_t worked = llround(seconds);
    return calendar_moment(&frame->hours, calendar_worked(&frame->hours, frame->start) + worked,
                           starts || worked == 0);
}

moment_text format_moment(int64_t moment, char between) {
    moment_text written = {"-"};
    if (moment != NO_MOMENT) {
        struct tm parts = moment_parts(moment);
        strftime(written.text, sizeof written.text, "%Y-%m-%dT%H:%M:%S", &parts);
        written.text[sizeof "2027-01-04" - 1] = between;
        written.text[sizeof "2027-01-04T08:00" - 1] = parts.tm_sec > 0 ? ':' : '\0';
    }
    return written;
}
