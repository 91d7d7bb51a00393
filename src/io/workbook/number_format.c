#include "io/workbook/number_format.h"

#include "model/time_frame.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    bool has_years;
    int day_letters; /* three or more name a day of the week */
    bool has_hours;
    bool has_seconds;
    bool has_months_or_minutes;
    bool is_elapsed; /* as in [h]:mm or [m] */
    bool is_percent;
    int zeros;
    bool is_amount; /* it has more than zeros, so they do not pad it as they do an order number */
    bool has_digits;
    char literals[2][32]; /* before and after the digits, such as a currency or a unit */
} format_traits;

static void add_literal(format_traits *traits, const char *text, size_t length) {
    char *literal = traits->literals[traits->has_digits];
    size_t used = strlen(literal);
    snprintf(literal + used, sizeof *traits->literals - used, "%.*s", (int)length, text);
}

static void note_letter(format_traits *traits, char letter) {
    letter = (char)(letter | ' ');
    traits->has_years |= letter == 'y';
    traits->day_letters += letter == 'd';
    traits->has_hours |= letter == 'h';
    traits->has_seconds |= letter == 's';
    traits->has_months_or_minutes |= letter == 'm';
}

static size_t character_length(const char *at) {
    size_t length = *at != '\0';
    while (((unsigned char)at[length] & 0xc0) == 0x80) {
        length++;
    }
    return length;
}

/* Looks only at the format's first section, which is for positive numbers. */
static format_traits traits_of(const char *at) {
    format_traits traits = {0};
    for (size_t length = 1; *at != '\0' && *at != ';'; at += strnlen(at, length), length = 1) {
        if (*at == '"') {
            length = strcspn(at + 1, "\"") + 2;
            add_literal(&traits, at + 1, length - 2);
        } else if (*at == '[') {
            length = strcspn(at, "]") + 1;
            if (at[1] == '$') {
                add_literal(&traits, at + 2, strcspn(at + 2, "-]"));
            } else if (strspn(at + 1, "hHmMsS") + 2 == length) {
                traits.is_elapsed = true;
            }
        } else if (*at == '\\' || *at == '_' || *at == '*') {
            length = 1 + character_length(at + 1);
            add_literal(&traits, at + 1, *at == '\\' && at[1] != '(' ? length - 1 : 0);
        } else if (*at == '$' || (unsigned char)*at >= 0x80 ||
                   (*at == '-' && !traits.has_digits && strlen(traits.literals[0]) > 1)) {
            add_literal(&traits, at, 1);
        } else {
            traits.has_digits |= strchr("0#G", *at) != NULL;
            traits.is_percent |= *at == '%';
            traits.zeros += *at == '0';
            traits.is_amount |= strchr("#?.,E", *at) != NULL;
            if (!traits.has_digits) {
                note_letter(&traits, *at);
            }
        }
    }
    return traits;
}

static bool shows_clock(const format_traits *traits) {
    return traits->has_hours || traits->has_seconds || traits->is_elapsed;
}

static bool shows_date(const format_traits *traits) {
    return !traits->is_elapsed && (traits->has_years || traits->day_letters > 0 ||
                                   (traits->has_months_or_minutes && !shows_clock(traits)));
}

/* A time of day that the format hides is not meant: it is often just when the row was entered. */
static void show_date(int64_t origin, double seconds, bool with_time, char text[SHOWN_SIZE]) {
    snprintf(text, SHOWN_SIZE, "%.*s", with_time ? SHOWN_SIZE : (int)strlen("2027-01-04"),
             format_moment(origin + llround(seconds), ' ').text);
}

/* A fraction of a second counts, since a quantity may multiply it, unless it is so small a part of
 * the whole that it comes from a rounded fraction of a day. */
static void show_duration(double seconds, char text[SHOWN_SIZE]) {
    bool is_whole = fabs(seconds - round(seconds)) <= 1e-5 * seconds;
    int64_t thousandths = llround(1000 * (is_whole ? round(seconds) : seconds));
    int64_t whole = thousandths / 1000;
    snprintf(text, SHOWN_SIZE, "%" PRId64 ":%02d:%02d", whole / HOUR, (int)(whole / MINUTE % 60),
             (int)(whole % MINUTE));
    if (thousandths % 1000 != 0) {
        size_t used = strlen(text);
        snprintf(text + used, SHOWN_SIZE - used, ".%03d", (int)(thousandths % 1000));
    }
}

enum { FIRST_TRUE_DAY = 61, LAST_DAY = 2900000 };

/* The 1900 calendar has a 29 February, so its later days count from 30 December 1899. */
static void show_days(double days, const format_traits *traits, bool counts_from_1904,
                      char text[SHOWN_SIZE]) {
    bool counts_days =
        !traits->has_years && !traits->has_months_or_minutes && traits->day_letters <= 2;
    if (days < 0) {
        snprintf(text, SHOWN_SIZE, "####");
    } else if (shows_date(traits) && days >= FIRST_TRUE_DAY) {
        show_date(counts_from_1904 ? moment_of_day(1904, 1, 1)
                                   : moment_of_day(1900, 1, 1) - (int64_t)2 * DAY,
                  days * DAY, shows_clock(traits), text);
    } else if (shows_clock(traits) && (days > 0 || !traits->has_years)) {
        show_duration(days * DAY, text);
    } else if (counts_days) {
        snprintf(text, SHOWN_SIZE, "%.15g d", days);
    } else {
        /* Day 0 is what a lookup of an empty cell gives. No calendar has it, so it is refused. */
        int day = (int)days;
        snprintf(text, SHOWN_SIZE, "1900-%02d-%02d", day > 31 ? 2 : 1, day > 31 ? day - 31 : day);
    }
}

bool number_show(const char *stored, const char *format, bool counts_from_1904,
                 char text[SHOWN_SIZE]) {
    char *end = NULL;
    double value = strtod(stored, &end);
    if (end == stored || *end != '\0' || !isfinite(value)) {
        return false;
    }
    format_traits traits = traits_of(format);
    if ((shows_date(&traits) || shows_clock(&traits)) && value < LAST_DAY) {
        show_days(value, &traits, counts_from_1904, text);
    } else if (traits.is_percent) {
        snprintf(text, SHOWN_SIZE, "%.15g%%", 100 * value);
    } else {
        /* Spreadsheets keep 15 digits, and the rest is noise, as in 0.30000000000000004. */
        snprintf(text, SHOWN_SIZE, "%s%0*.15g%s", traits.has_digits ? traits.literals[0] : "",
                 !traits.is_amount && traits.zeros < 20 ? traits.zeros : 0, value,
                 traits.literals[1]);
    }
    return true;
}

/* Reads three numbers. `marks` has the character that follows each, or a space for none. Returns
 * the rest of the text, or NULL. */
static const char *take_fields(const char *at, const char *marks, double fields[3]) {
    for (int i = 0; i < 3; i++) {
        char *end = NULL;
        fields[i] = strtod(at, &end);
        if (*at < '0' || *at > '9' || fields[i] > LAST_DAY ||
            (marks[i] != ' ' && *end != marks[i])) {
            return NULL;
        }
        at = end + (marks[i] != ' ');
    }
    return at;
}

bool iso_time_show(const char *stored, const char *format, char text[SHOWN_SIZE]) {
    double date[3];
    double time[3] = {0};
    const char *after_date = take_fields(stored, "-- ", date);
    const char *rest = after_date != NULL ? after_date : stored;
    if (strncmp(stored, "PT", 2) == 0) {
        rest = take_fields(stored + 2, "HMS", time);
    } else if (after_date == NULL || *rest == 'T') {
        rest = take_fields(rest + (*rest == 'T'), ":: ", time);
    }
    if (rest == NULL || *rest != '\0') {
        return false;
    }
    double seconds = time[0] * HOUR + time[1] * MINUTE + time[2];
    if (after_date == NULL) {
        show_duration(seconds, text);
        return true;
    }
    format_traits traits = traits_of(format);
    int64_t day = moment_of_day((int)date[0], (int)date[1], (int)date[2]);
    if (day != NO_MOMENT) {
        show_date(day, seconds, shows_clock(&traits) || (!shows_date(&traits) && seconds > 0),
                  text);
    }
    return day != NO_MOMENT;
}
