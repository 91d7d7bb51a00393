#include "io/read/cell_value.h"

#include <stdio.h>
#include <unictype.h>
#include <unistr.h>

static const char DIGITS[] = "0123456789";

unit_of_time time_unit_called(span word) {
    static const char *const names[UNIT_COUNT] = {"",
                                                  "seconds second secs sec s",
                                                  "minutes minute mins min minuten",
                                                  "hours hour hrs hr h std stunden heures horas",
                                                  "days day d tage jours",
                                                  "weeks week wks wk"};
    word.length -= word.length > 2 && word.start[word.length - 1] == '.';
    for (unit_of_time unit = UNIT_SECONDS; unit < UNIT_COUNT; unit++) {
        if (span_is_among(word, names[unit])) {
            return unit;
        }
    }
    return UNIT_UNKNOWN;
}

bool word_means_piece(span word) {
    return span_is_among(
        word, "pc pcs piece pieces unit units item items part ea each sets pairs stk stück x");
}

static bool set_bare(cell_value *value, span text) {
    text = span_trim(text);
    snprintf(value->bare, sizeof value->bare, "%.*s", (int)text.length, text.start);
    return cell_is_number(text);
}

enum { THOUSAND = 1000, MOST_DIGITS = 9 };

/* Takes up to three decimals off the text, as thousandths. Further ones may only be zeros. */
static int64_t take_thousandths(const char **text) {
    int64_t thousandths = 0;
    if (**text == '.' && strspn(*text + 1, DIGITS) > 0) {
        ++*text;
        for (int64_t place = THOUSAND / 10;
             **text == '0' || (place > 0 && strspn(*text, DIGITS) > 0); place /= 10) {
            thousandths += place * (*(*text)++ - '0');
        }
    }
    return thousandths;
}

/* The milliseconds in a text such as 6:45 or 1:02:30.5, or else -1. */
static int64_t clock_milliseconds(const char *cell, cell_value *value) {
    size_t digits = strspn(cell, DIGITS);
    const char *at = cell + digits;
    int64_t within = 0;
    int fields = 1;
    for (; fields < 3 && *at == ':' && strspn(at + 1, DIGITS) == 2 && at[1] < '6';
         fields++, at += strlen(":00")) {
        within += strtoll(at + 1, NULL, 10) * (fields == 1 ? MINUTE : 1) * THOUSAND;
    }
    within += fields == 3 ? take_thousandths(&at) : 0;
    if (digits == 0 || digits > MOST_DIGITS || fields == 1 || *at != '\0') {
        return -1;
    }
    value->has_two_fields = fields == 2;
    return strtoll(cell, NULL, 10) * HOUR * THOUSAND + within;
}

/* The milliseconds in a text such as 1d 2h 30m, 2h30 or P1DT8H, or else -1. The days go to `value`.
 */
static int64_t parts_milliseconds(const char *at, cell_value *value) {
    static const int64_t lengths[UNIT_COUNT] = {
        [UNIT_SECONDS] = 1, [UNIT_MINUTES] = MINUTE, [UNIT_HOURS] = HOUR};
    bool is_iso = *at == 'P';
    const char *time = is_iso ? strchr(at++, 'T') : at;
    int64_t sum = 0;
    int64_t days = 0;
    int parts = 0;
    for (unit_of_time last = UNIT_WEEKS; *at != '\0'; parts++) {
        at += is_iso && at == time;
        size_t digits = strspn(at, DIGITS);
        if (digits == 0 || digits > MOST_DIGITS) {
            return -1;
        }
        int64_t count = strtoll(at, NULL, 10) * THOUSAND;
        at += digits;
        count += is_iso ? take_thousandths(&at) : 0;
        size_t length = strcspn(at, is_iso ? "T0123456789" : DIGITS);
        span word = span_trim((span){at, length});
        /* Before the T of ISO 8601, an M stands for months. */
        bool is_minutes = word.length > 0 ? span_is_among(word, "m") && time != NULL && at > time
                                          : last == UNIT_HOURS && digits <= 2;
        unit_of_time unit = is_minutes ? UNIT_MINUTES : time_unit_called(word);
        if (unit == UNIT_UNKNOWN || unit >= last || (unit == UNIT_DAYS && count % THOUSAND != 0)) {
            return -1;
        }
        days += unit == UNIT_DAYS ? count / THOUSAND : 0;
        sum += count * lengths[unit];
        last = unit;
        at += length;
    }
    if (parts < (is_iso ? 1 : 2)) {
        return -1;
    }
    value->days = days;
    return sum;
}

bool word_is_currency(span text) {
    const uint8_t *end = (const uint8_t *)span_end(text);
    ucs4_t last = 0;
    bool has_sign = text.length > 0 && u8_prev(&last, end, (const uint8_t *)text.start) != NULL &&
                    uc_is_general_category(last, UC_CURRENCY_SYMBOL);
    return text.length < CURRENCY_SIZE &&
           (has_sign || span_is_among(text, "usd eur gbp chf cad aud nzd jpy cny inr sek nok dkk "
                                            "pln czk brl mxn zar kr kr. fr. zł kč rs rs."));
}

/* With a space before it, an m is more likely metres than minutes. */
static unit_of_time unit_after_number(const char *number_end, span word) {
    return strcmp(number_end, "m") == 0 ? UNIT_MINUTES : time_unit_called(word);
}

/* Tells the kind of a cell that has something before or after its number. */
static cell_kind look_around_number(const char *cell, cell_value *value) {
    const char *first = cell + strcspn(cell, DIGITS);
    const char *end = first;
    for (const char *at = first; *at != '\0'; at++) {
        end = strchr(DIGITS, *at) != NULL ? at + 1 : end;
    }
    first -= first > cell && first[-1] == '.' &&
             (first == cell + 1 || !word_is_currency((span){cell, (size_t)(first - cell)}));
    first -= first > cell && first[-1] == '-';
    if (!set_bare(value, (span){first, (size_t)(end - first)})) {
        return CELL_TEXT;
    }
    span before = span_trim((span){cell, (size_t)(first - cell)});
    const char *slash = strchr(end, '/') != NULL ? strchr(end, '/') : strstr(end, "per ");
    span after = span_trim(slash != NULL ? (span){end, (size_t)(slash - end)} : span_of(end));
    span currency = before.length > 0 ? before : after;
    if ((before.length == 0 || after.length == 0) && word_is_currency(currency)) {
        snprintf(value->currency, sizeof value->currency, "%.*s", (int)currency.length,
                 currency.start);
        value->unit =
            slash != NULL
                ? time_unit_called(span_trim(span_of(slash + (*slash == '/' ? 1 : strlen("per")))))
                : UNIT_UNKNOWN;
        return slash == NULL || value->unit != UNIT_UNKNOWN ? CELL_MONEY : CELL_TEXT;
    }
    value->unit = unit_after_number(end, after);
    if (before.length > 0 || slash != NULL ||
        (value->unit == UNIT_UNKNOWN && !word_means_piece(after))) {
        return CELL_TEXT;
    }
    return value->unit != UNIT_UNKNOWN ? CELL_TIMED : CELL_PIECES;
}

static cell_kind kind_of(const char *cell, cell_value *value) {
    size_t digits = strspn(cell, DIGITS);
    if (digits > 0 && digits < BARE_SIZE && cell[digits] == '\0') {
        memcpy(value->bare, cell, digits + 1);
        return CELL_NUMBER;
    }
    if (cell[0] == '\0' || cell_is_dash(cell)) {
        return CELL_EMPTY;
    }
    if (set_bare(value, span_of(cell))) {
        return CELL_NUMBER;
    }
    if (cell[0] == '=' || (cell[0] == '#' && (strcmp(cell, "#N/A") == 0 ||
                                              strchr("!?#", cell[strlen(cell) - 1]) != NULL))) {
        return CELL_FORMULA;
    }
    int64_t time =
        cell[digits] == ':' ? clock_milliseconds(cell, value) : parts_milliseconds(cell, value);
    if (time >= 0) {
        kb_decimal_format((kb_decimal){time, 3}, value->bare);
        value->unit = UNIT_SECONDS;
        return CELL_CLOCK;
    }
    return date_parse(cell, &value->date) ? CELL_DATE : look_around_number(cell, value);
}

void cell_look(const char *cell, cell_value *value) {
    value->unit = UNIT_UNKNOWN;
    value->has_two_fields = false;
    value->days = 0;
    value->kind = kind_of(cell, value);
}
