#include "io/read/working_hours.h"

#include "base/error.h"
#include "io/read/csv_reader.h"

#include <ctype.h>
#include <string.h>

enum { EVERY_DAY = 0x7f, MOST_HOLIDAYS = 20000, MOST_HOURS_TEXT = 1000 };

static const char BETWEEN[] = " ,;:";
static const char MALFORMED[] =
    "must be such as \"Mon-Fri 08:00-12:00,13:00-17:00; Sat 08:00-12:00\"";

static bool take_dash(const char **at) {
    const char *next = *at + strspn(*at, " ");
    size_t length =
        strncmp(next, "\u2013", strlen("\u2013")) == 0 ? strlen("\u2013") : *next == '-';
    *at = length > 0 ? next + length + strspn(next + length, " ") : *at;
    return length > 0;
}

/* Takes days such as "Mon" or "Sun-Thu" off the text. Returns a bit for each, or 0. */
static unsigned take_days(const char **at) {
    int day = weekday_take(at);
    int last = day >= 0 && take_dash(at) ? weekday_take(at) : day;
    unsigned days = 0;
    for (; last >= 0 && (days >> last & 1U) == 0; day = (day + 1) % 7) {
        days |= 1U << day;
    }
    return days;
}

/* Days, and the minutes that are worked from the start of each. A night runs into a second day. */
typedef struct {
    unsigned days;
    bool works[2 * DAY_MINUTES];
} hours_rule;

typedef struct {
    int64_t from;
    int64_t to;
} shift;

/* A shift that ends no later than it begins goes on into the next day. "9-5" would so be 20 hours,
 * which nobody means; nor does "1:00-5:00" mean the night. */
static const char *take_shift(const char **at, shift *taken) {
    const char *first = *at;
    int64_t from = clock_take(at, true);
    int64_t to = from >= 0 && take_dash(at) ? clock_take(at, true) : -1;
    if (to < 0 || from - to == DAY || from % MINUTE != 0 || to % MINUTE != 0) {
        return MALFORMED;
    }
    bool is_plain = *at - first >= (ptrdiff_t)strlen("22:00-06:00") &&
                    (from >= (int64_t)12 * HOUR || from == to);
    bool may_be_afternoon = from >= HOUR && from < (int64_t)5 * HOUR && first[0] != '0';
    bool has_half_of_day = strcspn(first, "aApP") < (size_t)(*at - first);
    *taken = (shift){from, to + (to <= from ? DAY : 0)};
    return ((to <= from && !is_plain) || may_be_afternoon) && !has_half_of_day
               ? "has a time that could be morning or afternoon; write it as in 08:00-17:00, or "
                 "add am and pm"
               : NULL;
}

/* In "22:00-02:00,02:30-06:00" the second part is on the next day. In "22:00-06:00,06:00-14:00" it
 * is a shift of its own, since nobody works so long. */
static bool resumes_after_midnight(shift night, shift next) {
    enum { LONGEST_BREAK = 2 * HOUR, TOO_LONG_A_NIGHT = 14 * HOUR };
    int64_t pause = next.from + DAY - night.to;
    return pause >= 0 && pause <= LONGEST_BREAK && next.to + DAY - night.from < TOO_LONG_A_NIGHT;
}

/* Takes days, if there are any, and the shifts that follow them off the text. */
static const char *take_rule(const char **at, hours_rule *rule) {
    *rule = (hours_rule){0};
    for (; !isdigit((unsigned char)**at); *at += strspn(*at, BETWEEN)) {
        unsigned named = take_days(at);
        if (named == 0) {
            return MALFORMED;
        }
        rule->days |= named;
    }
    rule->days = rule->days != 0 ? rule->days : EVERY_DAY;
    for (shift last = {0, 0}; isdigit((unsigned char)**at); *at += strspn(*at, BETWEEN)) {
        shift next;
        const char *fault = take_shift(at, &next);
        if (fault != NULL) {
            return fault;
        }
        bool resumes = resumes_after_midnight(last, next);
        next = resumes ? (shift){next.from + DAY, next.to + DAY} : next;
        memset(&rule->works[next.from / MINUTE], true, (size_t)(next.to - next.from) / MINUTE);
        last = (shift){resumes ? last.from : next.from, next.to};
    }
    return NULL;
}

/* Rules add up. Where two overlap by more than a handover, the one for fewer days may be meant to
 * replace the other, and that comes to the same only if it has all of the other's hours. */
static bool rules_clash(const hours_rule *earlier, const hours_rule *later) {
    enum { LONGEST_HANDOVER = 60 };
    int shared = 0;
    bool adds = false;
    bool omits = false;
    for (size_t minute = 0; minute < sizeof later->works; minute++) {
        shared += earlier->works[minute] && later->works[minute];
        adds |= later->works[minute] && !earlier->works[minute];
        omits |= earlier->works[minute] && !later->works[minute];
    }
    if (adds && omits) {
        return shared > LONGEST_HANDOVER && earlier->days != later->days;
    }
    return __builtin_popcount(later->days) > __builtin_popcount(earlier->days) ? adds && shared > 0
                                                                               : omits;
}

/* Returns NULL, or what is wrong with the text, worded to follow it. */
static const char *parse_hours(const char *at, bool *works) {
    hours_rule so_far[7] = {0};
    char unquoted[MOST_HOURS_TEXT];
    span text = span_unquote(span_trim(span_of(at)));
    if (text.length < strlen(at) && text.length < sizeof unquoted) {
        snprintf(unquoted, sizeof unquoted, "%.*s", (int)text.length, text.start);
        at = unquoted;
    }
    do {
        hours_rule rule;
        const char *fault = take_rule(&at, &rule);
        if (fault != NULL) {
            return fault;
        }
        for (size_t day = 0; day < 7; day++) {
            if ((rule.days >> day & 1U) == 0) {
                continue;
            }
            if (rules_clash(&so_far[day], &rule)) {
                return "has two rules that overlap on one day; name that day in only one, as in "
                       "\"Mon-Thu 08:00-16:00; Fri 08:00-12:00\"";
            }
            so_far[day].days = rule.days;
            for (size_t minute = 0; minute < sizeof rule.works; minute++) {
                so_far[day].works[minute] |= rule.works[minute];
                works[(day * DAY_MINUTES + minute) % WEEK_MINUTES] |= rule.works[minute];
            }
        }
    } while (*at != '\0');
    return NULL;
}

static kb_code read_moment(const char *option, const char *text, date_order order, int64_t near,
                           int64_t *day, int64_t *time, kb_error *error) {
    written_date date = {.time = -1};
    const char *fault = date_parse(text, &date)
                            ? date_resolve(date, order, near, day)
                            : "is not a date, such as 2027-01-04 or 2027-01-04T08:00";
    *time = date.time;
    return fault == NULL ? KB_OK
                         : FAIL(error, KB_ERROR_OPTION, "--%s: \"%.60s\" %s", option, text, fault);
}

typedef struct {
    size_t count;
    int64_t days[MOST_HOLIDAYS];
} holiday_list;

/* Reads FIRST..LAST, or one date that stands for both. A time is -1 if none is written. */
static kb_code read_range(const char *option, const char *text, date_order order, int64_t near,
                          int64_t days[2], int64_t times[2], kb_error *error) {
    char first[64];
    const char *dots = strstr(text, "..");
    snprintf(first, sizeof first, "%.*s",
             (int)(dots != NULL ? (size_t)(dots - text) : strlen(text)), text);
    kb_code code = read_moment(option, first, order, near, &days[0], &times[0], error);
    return code == KB_OK ? read_moment(option, dots != NULL ? dots + 2 : first, order, near,
                                       &days[1], &times[1], error)
                         : code;
}

kb_code overtime_read(const char *text, date_order order, int64_t near, moment_span *read,
                      kb_error *error) {
    int64_t days[2] = {0, 0};
    int64_t times[2] = {0, 0};
    kb_code code =
        read_range("overtime", text + strspn(text, " "), order, near, days, times, error);
    *read = (moment_span){days[0] + times[0], days[1] + times[1]};
    if (code == KB_OK && (min64(times[0], times[1]) < 0 || read->from >= read->to ||
                          read->from % MINUTE != 0 || read->to % MINUTE != 0)) {
        return FAIL(error, KB_ERROR_OPTION,
                    "--overtime takes a beginning and an end, to the minute, such as "
                    "2027-01-09T08:00..2027-01-09T12:00, not \"%.60s\"",
                    text);
    }
    return code;
}

/* Adds a day, or a range such as 2027-12-24..2027-12-31. */
static kb_code add_holidays(const char *text, date_order order, int64_t near, holiday_list *list,
                            kb_error *error) {
    int64_t days[2] = {0, 0};
    int64_t times[2] = {0, 0};
    kb_code code = read_range("holidays", text, order, near, days, times, error);
    if (code == KB_OK && (times[0] > 0 || times[1] > 0 || days[1] < days[0] ||
                          (size_t)((days[1] - days[0]) / DAY) >= MOST_HOLIDAYS - list->count)) {
        return FAIL(error, KB_ERROR_OPTION,
                    "--holidays takes up to %d whole days, such as 2027-05-01 or "
                    "2027-12-24..2027-12-31, not \"%.60s\"",
                    MOST_HOLIDAYS, text);
    }
    for (int64_t day = days[0]; code == KB_OK && day <= days[1]; day += DAY) {
        list->days[list->count++] = day;
    }
    return code;
}

static kb_code read_holidays(const text_list *lists, date_order order, int64_t near,
                             holiday_list *list, kb_error *error) {
    text_list items = {0};
    kb_code code = csv_split_all(lists, &items) ? KB_OK : out_of_memory(error);
    for (size_t i = 0; code == KB_OK && i < items.count; i++) {
        code = add_holidays(text_at(&items, i), order, near, list, error);
    }
    text_list_free(&items);
    return code;
}

bool calendar_of_machine(const time_frame *frame, const char *hours, calendar *made) {
    const calendar *regular = &frame->regular_hours;
    bool works[WEEK_MINUTES];
    for (int minute = 0; minute < WEEK_MINUTES; minute++) {
        works[minute] = hours == NULL && regular->worked[minute + 1] > regular->worked[minute];
    }
    if (hours != NULL) {
        parse_hours(hours, works);
    }
    return calendar_init(made, works, regular->holidays, regular->holiday_count);
}

/* Where every machine has hours of its own, and the shop has none, theirs are the regular ones. */
static kb_code read_weeks(const read_settings *settings, size_t machines, bool *regular, bool *any,
                          kb_error *error) {
    const char *hours = settings->working_hours;
    bool has_others = settings->hours->count < machines || settings->hours->count == 0;
    memset(regular, hours == NULL && has_others, WEEK_MINUTES * sizeof *regular);
    const char *fault = hours != NULL ? parse_hours(hours, regular) : NULL;
    if (fault != NULL) {
        return FAIL(error, KB_ERROR_OPTION, "--working-hours: \"%.100s\" %s", hours, fault);
    }
    memcpy(any, regular, WEEK_MINUTES * sizeof *any);
    for (size_t i = 0; i < settings->hours->count; i++) {
        const char *equals = strrchr(text_at(settings->hours, i), '=');
        fault = equals != NULL ? parse_hours(equals + 1, any) : "must be MACHINE=HOURS";
        if (fault != NULL) {
            return FAIL(error, KB_ERROR_OPTION, "--hours: \"%.100s\" %s",
                        text_at(settings->hours, i), fault);
        }
    }
    if (hours == NULL && !has_others) {
        memcpy(regular, any, WEEK_MINUTES * sizeof *any);
    }
    return KB_OK;
}

static kb_code add_all_overtime(const text_list *lists, date_order order, time_frame *frame,
                                kb_error *error) {
    text_list items = {0};
    kb_code code = csv_split_all(lists, &items) ? KB_OK : out_of_memory(error);
    for (size_t i = 0; code == KB_OK && i < items.count; i++) {
        const char *equals = strrchr(text_at(&items, i), '=');
        moment_span read;
        code = overtime_read(equals != NULL ? equals + 1 : text_at(&items, i), order, frame->start,
                             &read, error);
        code = code != KB_OK || calendar_add_overtime(&frame->hours, read) ? code
                                                                           : out_of_memory(error);
    }
    text_list_free(&items);
    return code;
}

kb_code calendar_read(const read_settings *settings, date_order order, size_t machines,
                      time_frame *frame, kb_error *error) {
    if (settings->plan_start == NULL && settings->working_hours == NULL) {
        return KB_OK;
    }
    bool regular[WEEK_MINUTES];
    bool any[WEEK_MINUTES];
    kb_code code = read_weeks(settings, machines, regular, any, error);
    if (code == KB_OK && settings->plan_start != NULL) {
        int64_t time = 0;
        code = read_moment("plan-start", settings->plan_start, order, NO_MOMENT, &frame->start,
                           &time, error);
        frame->start += max64(time, 0);
        frame->counts_calendar_time = settings->counts_calendar_time;
    }
    holiday_list *holidays = calloc(1, sizeof *holidays);
    if (holidays == NULL) {
        return out_of_memory(error);
    }
    code = code == KB_OK ? read_holidays(settings->holidays, order, frame->start, holidays, error)
                         : code;
    if (code == KB_OK &&
        !(calendar_init(&frame->hours, any, holidays->days, holidays->count) &&
          calendar_init(&frame->regular_hours, regular, holidays->days, holidays->count))) {
        code = out_of_memory(error);
    }
    free(holidays);
    return code == KB_OK ? add_all_overtime(settings->overtime, order, frame, error) : code;
}
