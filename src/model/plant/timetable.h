/* When one station works. Its uptime is a clock that stands still during its pauses, so on that
 * clock setups and durations simply add up. */
#ifndef KITBOUND_MODEL_PLANT_TIMETABLE_H
#define KITBOUND_MODEL_PLANT_TIMETABLE_H

#include "base/numbers.h"

typedef struct {
    int64_t from;
    int64_t to;
    int64_t uptime; /* before the pause */
} pause_span;

/* All-zero bytes are a timetable without pauses. */
typedef struct {
    const pause_span *pauses; /* rising, and apart */
    int count;
    /* The pauses of one period from `repeats_from` on are listed, and then repeat for ever. */
    int64_t period; /* 0 if none repeat */
    int64_t repeats_from;
    int64_t uptime_before_repeats;
    int64_t uptime_in_period; /* above 0 */
} timetable;

static inline int64_t uptime_until(const timetable *hours, int64_t time) {
    if (hours->count == 0) {
        return time;
    }
    int64_t periods = hours->period > 0 && time - hours->repeats_from > hours->period
                          ? (time - hours->repeats_from) / hours->period
                          : 0;
    time -= periods * hours->period;
    const pause_span *last = hours->pauses;
    for (int left = hours->count; left > 1; left -= left / 2) {
        last += last[left / 2].from <= time ? left / 2 : 0;
    }
    return periods * hours->uptime_in_period +
           (time < last->from ? time : last->uptime + max64(time - last->to, 0));
}

/* The first time by which the station has had this much uptime. */
static inline int64_t time_of_uptime(const timetable *hours, int64_t uptime) {
    if (hours->count == 0) {
        return uptime;
    }
    int64_t repeated = uptime - hours->uptime_before_repeats;
    int64_t periods = hours->period > 0 && repeated > hours->uptime_in_period
                          ? (repeated - 1) / hours->uptime_in_period
                          : 0;
    uptime -= periods * hours->uptime_in_period;
    const pause_span *last = hours->pauses;
    for (int left = hours->count; left > 1; left -= left / 2) {
        last += last[left / 2].uptime < uptime ? left / 2 : 0;
    }
    return periods * hours->period +
           (uptime <= last->uptime ? uptime : last->to + uptime - last->uptime);
}

/* The last time by which the station has had no more than this much uptime. */
static inline int64_t last_time_of_uptime(const timetable *hours, int64_t uptime) {
    return time_of_uptime(hours, uptime + 1) - 1;
}

/* The first pause from `time` on, cut to the span until `until`. It begins at `until` if there is
 * none. */
static inline pause_span next_pause(const timetable *hours, int64_t time, int64_t until) {
    int64_t lost = time - uptime_until(hours, time);
    for (int64_t last = until; time < last;) {
        int64_t middle = last - (last - time) / 2;
        if (middle - uptime_until(hours, middle) == lost) {
            time = middle;
        } else {
            last = middle - 1;
        }
    }
    return (pause_span){time, min64(last_time_of_uptime(hours, time - lost), until), time - lost};
}

#endif
