#include "io/workbook/number_format.h"

#include "model/time_frame.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

typedef struct {
    bool has_date;
    bool has_hours;
    bool has_seconds;
    bool has_months_or_minutes;
    bool is_percent;
    int zeros; /* in a format of zeros alone, as for order numbers */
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
    traits->has_date |= letter == 'y' || letter == 'd';
    traits->has_hours |= letter == 'h';
    traits->has_seconds |= letter == 's';
    traits->has_months_or_minutes |= letter == 'm';
}

/* Looks only at the format's first section, which is for positive numbers. */
static format_traits traits_of(const char *at) {
    format_traits traits = {.zeros = at[strspn(at, "0")] == '\0' ? (int)strlen(at) : 0};
    for (size_t length = 1; *at != '\0' && *at != ';'; at += strnlen(at, length), length = 1) {
        if (*at == '"') {
            length = strcspn(at + 1, "\"") + 2;
            add_literal(&traits, at + 1, length - 2);
        } else if (*at == '[') {
            length = strcspn(at, "]") + 1;
            if (at[1] == '$') {
                add_literal(&traits, at + 2, strcspn(at + 2, "-]"));
            } else if (strspn(at + 1, "hHmMsS") + 2 == length) {
                note_letter(&traits, at[1]);
            }
        } else if (*at == '\\' || *at == '_' || *at == '*') {
            length = 2;
            add_literal(&traits, at + 1, *at == '\\' && at[1] != '(');
        } else if (*at == '$' || (unsigned char)*at >= 0x80) {
            add_literal(&traits, at, 1);
        } else {
            traits.has_digits |= strchr("0#G", *at) != NULL;
            traits.is_percent |= *at == '%';
            note_letter(&traits, *at);
        }
    }
    return traits;
}

/* The 1900 calendar has a 29 February, so its later days count from 30 December 1899. */
static void show_date(double days, bool counts_from_1904, char text[SHOWN_SIZE]) {
    int64_t origin =
        counts_from_1904 ? moment_of_day(1904, 1, 1) : moment_of_day(1900, 1, 1) - (int64_t)2 * DAY;
    int64_t moment = origin + llround(days * DAY);
    snprintf(text, SHOWN_SIZE, "%.*s", moment % DAY == 0 ? (int)strlen("2027-01-04") : SHOWN_SIZE,
             format_moment(moment, ' ').text);
}

void number_show(const char *stored, const char *format, bool counts_from_1904,
                 char text[SHOWN_SIZE]) {
    enum { LAST_DAY = 2900000 };
    char *end = NULL;
    double value = strtod(stored, &end);
    format_traits traits = traits_of(format);
    bool is_clock = traits.has_hours || traits.has_seconds;
    if (end == stored || *end != '\0' || !isfinite(value)) {
        snprintf(text, SHOWN_SIZE, "%s", stored);
    } else if ((traits.has_date || (traits.has_months_or_minutes && !is_clock)) &&
               strcasestr(format, "[m") == NULL && value >= 61 && value < LAST_DAY) {
        show_date(value, counts_from_1904, text);
    } else if ((is_clock || strcasestr(format, "[m") != NULL) && value >= 0 && value < LAST_DAY) {
        int64_t seconds = llround(value * DAY);
        snprintf(text, SHOWN_SIZE, "%" PRId64 ":%02d:%02d", seconds / HOUR,
                 (int)(seconds / MINUTE % 60), (int)(seconds % MINUTE));
    } else if (traits.is_percent) {
        snprintf(text, SHOWN_SIZE, "%.15g%%", 100 * value);
    } else {
        /* Spreadsheets keep 15 digits, and the rest is noise, as in 0.30000000000000004. */
        snprintf(text, SHOWN_SIZE, "%s%0*.15g%s", traits.has_digits ? traits.literals[0] : "",
                 traits.zeros < 20 ? traits.zeros : 0, value, traits.literals[1]);
    }
}
