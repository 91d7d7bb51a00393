#include "io/read/cell_date.h"

#include <string.h>
#include <strings.h>

static const char DIGITS[] = "0123456789";

static bool is_letter(char c) {
    return ((c | ' ') >= 'a' && (c | ' ') <= 'z') || (unsigned char)c >= 0x80;
}

/* Skips spaces of any kind, and the given marks. */
static const char *past(const char *at, const char *marks) {
    static const char *const wide[] = {"\u00a0", "\u202f", "年", "月", "日"};
    for (bool has_moved = true; has_moved;) {
        const char *before = at;
        at += strspn(at, " ");
        at += strspn(at, marks);
        for (size_t i = 0; i < sizeof wide / sizeof *wide; i++) {
            at += strncmp(at, wide[i], strlen(wide[i])) == 0 ? strlen(wide[i]) : 0;
        }
        has_moved = at > before;
    }
    return at;
}

static size_t word_length(const char *text) {
    size_t length = 0;
    while (is_letter(text[length]) && past(text + length, "") == text + length) {
        length++;
    }
    return length;
}

/* Whether the word is a start, of three letters or more, of one of the names. Spaces divide them.
 */
static bool begins_one_of(const char *word, size_t length, const char *names) {
    for (; length >= 3 && *names != '\0'; names += strcspn(names, " "), names += *names == ' ') {
        if (strncasecmp(word, names, length) == 0) {
            return true;
        }
    }
    return false;
}

/* Knows the months in English, German, French, Spanish and Italian. Returns 0 if the word fits
 * none, or two. */
static int month_called(const char *word, size_t length) {
    static const char *const names[] = {"january januar jänner janvier enero gennaio",
                                        "february februar février febrero febbraio",
                                        "march märz mrz mars marzo",
                                        "april avril abril aprile",
                                        "may mai mayo maggio",
                                        "june juni juin junio giugno",
                                        "july juli juillet julio luglio",
                                        "august août agosto",
                                        "september septembre septiembre settembre",
                                        "october oktober octobre octubre ottobre",
                                        "november novembre noviembre",
                                        "december dezember décembre diciembre dicembre"};
    int found = 0;
    for (int month = 1; month <= 12; month++) {
        if (begins_one_of(word, length, names[month - 1])) {
            found = found == 0 ? month : -1;
        }
    }
    return found > 0 ? found : 0;
}

int weekday_take(const char **text) {
    static const char *const names[] = {"monday", "tuesday",  "wednesday", "thursday",
                                        "friday", "saturday", "sunday"};
    size_t length = word_length(*text);
    for (int day = 0; day < 7; day++) {
        if (begins_one_of(*text, length, names[day])) {
            *text += length;
            return day;
        }
    }
    return -1;
}

/* Takes a number of 1 to `most` digits off the text, or else returns -1. */
static int digits_take(const char **text, size_t most) {
    size_t count = strspn(*text, DIGITS);
    int number = 0;
    for (size_t i = 0; i < count && i < most; i++) {
        number = 10 * number + *(*text)++ - '0';
    }
    return count > 0 && count <= most ? number : -1;
}

int64_t clock_take(const char **text, bool may_be_hour_alone) {
    const char *at = *text;
    int64_t hour = digits_take(&at, 2);
    int64_t within = 0;
    int fields = 1;
    for (int64_t unit = MINUTE; fields < 3 && *at == ':'; fields++, unit = 1) {
        const char *first = ++at;
        int value = digits_take(&at, 2);
        hour = at - first == 2 && value >= 0 && value < 60 ? hour : -1;
        within += value * unit;
    }
    at += fields == 3 && *at == '.' ? 1 + strspn(at + 1, DIGITS) : 0;
    const char *half = past(at, "");
    size_t length = strncasecmp(half + (*half != '\0'), ".m.", 3) == 0 ? 4 : 2;
    bool has_half =
        *half != '\0' && strchr("aApP", *half) != NULL && (length == 4 || (half[1] | ' ') == 'm');
    if (has_half) {
        hour = hour >= 1 && hour <= 12 ? hour % 12 + ((*half | ' ') == 'p' ? 12 : 0) : -1;
        at = half + length;
    }
    if (hour < 0 || hour * HOUR + within > DAY ||
        (fields == 1 && !has_half && !may_be_hour_alone)) {
        return -1;
    }
    *text = at;
    return hour * HOUR + within;
}

typedef struct {
    int value;
    size_t digits; /* 0 for a month's name */
} date_field;

static bool field_take(const char **text, date_field *field) {
    const char *at = *text;
    if (clock_take(&at, false) >= 0) {
        return false;
    }
    size_t length = word_length(at);
    field->digits = strspn(at, DIGITS);
    field->value = field->digits > 0 ? digits_take(&at, 4) : month_called(at, length);
    at += length;
    for (const char *ending = "stndrdth"; *ending != '\0' && field->digits > 0; ending += 2) {
        at += strncasecmp(at, ending, 2) == 0 ? 2 : 0;
    }
    *text = past(at, "-/.,");
    return field->value > 0 || (field->value == 0 && field->digits > 0);
}

static bool is_short(date_field field) {
    return field.digits == 1 || field.digits == 2;
}

static bool assign_fields(const date_field *fields, int count, written_date *date) {
    if (count == 3 && fields[0].digits == 4) {
        *date = (written_date){fields[0].value, fields[1].value, .day = fields[2].value};
        return fields[1].digits <= 2 && is_short(fields[2]);
    }
    bool is_name_first = fields[0].digits == 0;
    *date = (written_date){.month = fields[!is_name_first].value,
                           .day = fields[is_name_first].value,
                           .needs_order = !is_name_first && fields[1].digits > 0};
    if (count == 3) {
        date->has_short_year = fields[2].digits == 2;
        date->year = fields[2].value + (date->has_short_year ? 2000 : 0);
    }
    bool has_year = date->has_short_year || fields[2].digits == 4;
    return is_short(fields[is_name_first]) && fields[!is_name_first].digits <= 2 &&
           (count == 3 ? has_year : count == 2 && !date->needs_order);
}

bool date_parse(const char *text, written_date *date) {
    const char *at = text;
    if (weekday_take(&at) >= 0) {
        at = past(at, ".,");
    }
    date_field fields[3] = {{0}};
    int count = 0;
    for (const char *next = at; count < 3 && field_take(&next, &fields[count]); count++) {
        at = next;
    }
    if (!assign_fields(fields, count, date)) {
        return false;
    }
    at += *at == 'T';
    date->time = clock_take(&at, false);
    at = past(at, "");
    date->has_zone = date->time >= 0 &&
                     (strcmp(at, "Z") == 0 || strcmp(at, "UTC") == 0 || *at == '+' || *at == '-');
    return *at == '\0' || date->has_zone;
}

date_order date_shows_order(written_date date) {
    if (!date.needs_order || (date.day > 12) == (date.month > 12)) {
        return ORDER_UNSETTLED;
    }
    return date.day > 12 ? ORDER_DAY_FIRST : ORDER_MONTH_FIRST;
}

static int64_t closest_day(written_date date, int64_t near) {
    int year = moment_parts(near).tm_year + 1900;
    int64_t closest = NO_MOMENT;
    for (int tried = year - 1; tried <= year + 1; tried++) {
        int64_t day = moment_of_day(tried, date.month, date.day);
        if (day != NO_MOMENT &&
            (closest == NO_MOMENT || llabs(day - near) < llabs(closest - near))) {
            closest = day;
        }
    }
    return closest;
}

const char *date_resolve(written_date date, date_order order, int64_t near, int64_t *day) {
    enum { DAYS_FOR_SHORT_YEARS = 330 };
    if (date.year == 1900 && (date.day == 0 || date.month == 0)) {
        return "is how a spreadsheet shows 0 as a date, as when a formula finds an empty cell; "
               "give a date, or - for none";
    }
    if (order == ORDER_UNSETTLED && date_is_doubtful(date)) {
        return "could have its day or its month first; write it as 2027-01-31, or pass "
               "--date-order";
    }
    order = order != ORDER_UNSETTLED ? order : date_shows_order(date);
    if (date.needs_order && order == ORDER_MONTH_FIRST) {
        int month = date.day;
        date.day = date.month;
        date.month = month;
    }
    if (date.has_zone) {
        return "has a time zone; give the time on the shop's own clock, without one";
    }
    *day = date.year == 0 && near != NO_MOMENT ? closest_day(date, near)
                                               : moment_of_day(date.year, date.month, date.day);
    if (*day == NO_MOMENT && date.needs_order && order != ORDER_UNSETTLED) {
        return order == ORDER_DAY_FIRST ? "is no date with the day first"
                                        : "is no date with the month first";
    }
    if (*day == NO_MOMENT) {
        return date.year == 0 ? "needs a year" : "is no day of the calendar";
    }
    /* 27/01/15 may have its year first. */
    bool is_far = date.has_short_year && near != NO_MOMENT &&
                  llabs(*day - near) > (int64_t)DAYS_FOR_SHORT_YEARS * DAY;
    return is_far ? "is far from the plan's start, and its year could be meant otherwise; write "
                    "that with four digits"
                  : NULL;
}

int64_t day_of_number(int64_t number) {
    enum {
        FIRST_SERIAL = 40000,
        LAST_SERIAL = 59999,
        FIRST_COMPACT = 20100101,
        LAST_COMPACT = 20601231,
        LAST_OF_ALL = 99991231
    };
    if (number >= FIRST_SERIAL && number <= LAST_SERIAL) {
        return moment_of_day(1900, 1, 1) + (number - 2) * DAY;
    }
    return (number >= FIRST_COMPACT && number <= LAST_COMPACT) || number == LAST_OF_ALL
               ? moment_of_day((int)(number / 10000), (int)(number / 100 % 100),
                               (int)(number % 100))
               : NO_MOMENT;
}
