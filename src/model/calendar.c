#include "model/calendar.h"

#include <string.h>

#define UNIX_EPOCH INT64_C(62135596800)
enum { FIRST_YEAR = 1900, LAST_YEAR = 9999 };

int64_t moment_of_day(int year, int month, int day) {
    if (year < FIRST_YEAR || year > LAST_YEAR || month < 1 || month > 12 || day < 1 || day > 31) {
        return NO_MOMENT;
    }
    struct tm parts = {.tm_year = year - 1900, .tm_mon = month - 1, .tm_mday = day};
    int64_t moment = timegm(&parts) + UNIX_EPOCH;
    return parts.tm_mday == day ? moment : NO_MOMENT;
}

struct tm moment_parts(int64_t moment) {
    struct tm parts = {0};
    gmtime_r(&(time_t){moment - UNIX_EPOCH}, &parts);
    return parts;
}

int64_t calendar_week_length(const calendar *self) {
    return (int64_t)self->worked[WEEK_MINUTES] * MINUTE;
}

static int64_t worked_without_holidays(const calendar *self, int64_t moment) {
    const uint16_t *minute = &self->worked[moment % WEEK / MINUTE];
    return moment / WEEK * calendar_week_length(self) + (int64_t)minute[0] * MINUTE +
           (minute[1] - minute[0]) * (moment % MINUTE);
}

static int64_t worked_on(const calendar *self, int64_t day) {
    return worked_without_holidays(self, day + DAY) - worked_without_holidays(self, day);
}

static int compare_moments(const void *one, const void *other) {
    int64_t later = *(const int64_t *)one - *(const int64_t *)other;
    return (later > 0) - (later < 0);
}

bool calendar_init(calendar *self, const bool *works, const int64_t *holidays, size_t count) {
    *self = (calendar){
        calloc(WEEK_MINUTES + 1, sizeof(uint16_t)), 0, calloc(count + 1, sizeof(int64_t)),
        calloc(count + 1, sizeof(int64_t)),         0, NULL};
    if (self->worked == NULL || self->holidays == NULL || self->lost == NULL) {
        return false;
    }
    for (int minute = 0; minute < WEEK_MINUTES; minute++) {
        self->worked[minute + 1] = (uint16_t)(self->worked[minute] + works[minute]);
    }
    for (size_t i = 0; i < count; i++) {
        self->holidays[i] = holidays[i];
    }
    qsort(self->holidays, count, sizeof *holidays, compare_moments);
    for (size_t i = 0; i < count; i++) {
        size_t kept = self->holiday_count;
        if (kept == 0 || self->holidays[i] != self->holidays[kept - 1]) {
            self->holidays[kept] = self->holidays[i];
            self->lost[++self->holiday_count] =
                self->lost[kept] + worked_on(self, self->holidays[i]);
        }
    }
    return true;
}

bool calendar_add_overtime(calendar *self, moment_span added) {
    moment_span *spans = realloc(self->overtime, (self->overtime_count + 1) * sizeof *spans);
    if (spans == NULL) {
        return false;
    }
    size_t first = 0;
    while (first < self->overtime_count && spans[first].to < added.from) {
        first++;
    }
    size_t end = first;
    for (; end < self->overtime_count && spans[end].from <= added.to; end++) {
        added = (moment_span){min64(added.from, spans[end].from), max64(added.to, spans[end].to)};
    }
    memmove(&spans[first + 1], &spans[end], (self->overtime_count - end) * sizeof *spans);
    spans[first] = added;
    self->overtime = spans;
    self->overtime_count += 1 + first - end;
    return true;
}

void calendar_free(calendar *self) {
    free(self->overtime);
    free(self->worked);
    free(self->holidays);
    free(self->lost);
    *self = (calendar){0};
}

static int64_t worked_without_overtime(const calendar *self, int64_t moment) {
    size_t past = 0;
    for (size_t end = self->holiday_count; past < end;) {
        size_t middle = (past + end) / 2;
        if (self->holidays[middle] + DAY <= moment) {
            past = middle + 1;
        } else {
            end = middle;
        }
    }
    moment = past < self->holiday_count ? min64(moment, self->holidays[past]) : moment;
    return worked_without_holidays(self, moment) - self->lost[past];
}

int64_t calendar_worked(const calendar *self, int64_t moment) {
    int64_t worked = worked_without_overtime(self, moment);
    for (size_t i = 0; i < self->overtime_count && self->overtime[i].from < moment; i++) {
        moment_span past = {self->overtime[i].from, min64(self->overtime[i].to, moment)};
        worked += past.to - worked_without_overtime(self, past.to) -
                  (past.from - worked_without_overtime(self, past.from));
    }
    return worked;
}

int64_t calendar_moment(const calendar *self, int64_t worked, bool starts) {
    const int64_t first = INT64_C(59926608000); /* 1900-01-01 */
    const int64_t end = INT64_C(315537897600);  /* 10000-01-01 */
    if (worked <= calendar_worked(self, first) || worked >= calendar_worked(self, end)) {
        return NO_MOMENT;
    }
    /* Work starts one second before its first second is done. */
    int64_t wanted = worked + starts;
    int64_t week = calendar_week_length(self);
    int64_t gained = calendar_worked(self, end) - worked_without_overtime(self, end);
    int64_t low = max64((wanted - gained) / week - 1, 0) * WEEK;
    int64_t high = ((wanted + self->lost[self->holiday_count]) / week + 1) * WEEK;
    while (low + 1 < high) {
        int64_t middle = (low + high) / 2;
        *(calendar_worked(self, middle) >= wanted ? &high : &low) = middle;
    }
    return high - starts;
}

int64_t calendar_next_stop(const calendar *self, int64_t moment, int64_t until) {
    int64_t lost = moment - calendar_worked(self, moment);
    while (moment < until) {
        int64_t middle = until - (until - moment) / 2;
        if (middle - calendar_worked(self, middle) == lost) {
            moment = middle;
        } else {
            until = middle - 1;
        }
    }
    return moment;
}

int64_t calendar_close_of(const calendar *self, int64_t day) {
    int64_t close = calendar_moment(self, calendar_worked(self, day + DAY), false);
    return close > day ? close : day + DAY - MINUTE;
}

int64_t calendar_day_length(const calendar *self) {
    int64_t length = 0;
    for (int64_t day = 0; day < WEEK; day += DAY) {
        int64_t own = worked_on(self, day);
        if (own > 0 && length > 0 && own != length) {
            return 0;
        }
        length = max64(length, own);
    }
    return length;
}
