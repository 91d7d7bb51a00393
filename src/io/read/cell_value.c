#include "io/read/cell_value.h"

#include <inttypes.h>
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

/* The seconds in a text such as 6:45, 1:02:30 or 2h 30m, or else -1. */
static int64_t clock_seconds(const char *at, bool *has_two_fields) {
    size_t digits = strspn(at, DIGITS);
    char *rest = NULL;
    int64_t seconds = digits > 0 && digits < 10 ? strtoll(at, &rest, 10) * HOUR : -1;
    if (seconds < 0) {
        return -1;
    }
    if (*rest == ':') {
        char within[sizeof "0:00:00"];
        const char *end = within;
        bool fits = snprintf(within, sizeof within, "0%s", rest) < (int)sizeof within;
        int64_t more = clock_take(&end, false);
        *has_two_fields = strlen(rest) == strlen(":00");
        return fits && more >= 0 && *end == '\0' ? seconds + more : -1;
    }
    span unit = span_trim((span){rest, strcspn(rest, DIGITS)});
    rest += strcspn(rest, DIGITS);
    digits = strspn(rest, DIGITS);
    span ending = span_trim(span_of(rest + digits));
    bool is_minutes = ending.length == 0 || span_is_among(ending, "m") ||
                      time_unit_called(ending) == UNIT_MINUTES;
    return time_unit_called(unit) == UNIT_HOURS && digits > 0 && digits <= 2 && is_minutes
               ? seconds + strtoll(rest, NULL, 10) * MINUTE
               : -1;
}

static bool is_currency(span text) {
    const uint8_t *end = (const uint8_t *)span_end(text);
    ucs4_t last = 0;
    bool has_sign = text.length > 0 && u8_prev(&last, end, (const uint8_t *)text.start) != NULL &&
                    uc_is_general_category(last, UC_CURRENCY_SYMBOL);
    return text.length < CURRENCY_SIZE &&
           (has_sign || span_is_among(text, "usd eur gbp chf cad aud nzd jpy cny inr sek nok dkk "
                                            "pln czk brl mxn zar kr kr. fr. zł kč rs rs."));
}

/* Tells the kind of a cell that has something before or after its number. */
static cell_kind look_around_number(const char *cell, cell_value *value) {
    const char *first = cell + strcspn(cell, DIGITS);
    const char *end = first;
    for (const char *at = first; *at != '\0'; at++) {
        end = strchr(DIGITS, *at) != NULL ? at + 1 : end;
    }
    first -= first > cell && first[-1] == '.' &&
             (first == cell + 1 || !is_currency((span){cell, (size_t)(first - cell)}));
    first -= first > cell && first[-1] == '-';
    if (!set_bare(value, (span){first, (size_t)(end - first)})) {
        return CELL_TEXT;
    }
    span before = span_trim((span){cell, (size_t)(first - cell)});
    const char *slash = strchr(end, '/') != NULL ? strchr(end, '/') : strstr(end, "per ");
    span after = span_trim(slash != NULL ? (span){end, (size_t)(slash - end)} : span_of(end));
    span currency = before.length > 0 ? before : after;
    if ((before.length == 0 || after.length == 0) && is_currency(currency)) {
        snprintf(value->currency, sizeof value->currency, "%.*s", (int)currency.length,
                 currency.start);
        value->unit =
            slash != NULL
                ? time_unit_called(span_trim(span_of(slash + (*slash == '/' ? 1 : strlen("per")))))
                : UNIT_UNKNOWN;
        return slash == NULL || value->unit != UNIT_UNKNOWN ? CELL_MONEY : CELL_TEXT;
    }
    value->unit = time_unit_called(after);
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
    int64_t seconds = clock_seconds(cell, &value->has_two_fields);
    if (seconds >= 0) {
        snprintf(value->bare, sizeof value->bare, "%" PRId64, seconds);
        value->unit = UNIT_SECONDS;
        return CELL_CLOCK;
    }
    return date_parse(cell, &value->date) ? CELL_DATE : look_around_number(cell, value);
}

void cell_look(const char *cell, cell_value *value) {
    value->unit = UNIT_UNKNOWN;
    value->has_two_fields = false;
    value->kind = kind_of(cell, value);
}
