#include "io/read/cell_number.h"

#include <string.h>
#include <unictype.h>
#include <unistr.h>

enum { NUMBER_SIZE = 128, GROUP = 3 };

static const char DIGITS[] = "0123456789";

static char ascii_form(ucs4_t c) {
    enum { MINUS_SIGN = 0x2212, CURLY_APOSTROPHE = 0x2019, WIDE_POINT = 0xff0e };
    if (c < 0x80) {
        return (char)c;
    }
    switch (c) {
    case MINUS_SIGN:
        return '-';
    case CURLY_APOSTROPHE:
        return '\'';
    case WIDE_POINT:
        return '.';
    default:
        if (uc_decimal_value(c) >= 0) {
            return DIGITS[uc_decimal_value(c)];
        }
        return uc_is_property_white_space(c) ? ' ' : '?';
    }
}

/* False if the cell is too long for a number. */
static bool to_ascii(const char *cell, char text[NUMBER_SIZE]) {
    size_t length = 0;
    for (size_t left = strlen(cell); left > 0 && length < NUMBER_SIZE - 1; length++) {
        ucs4_t c = 0;
        size_t size = (size_t)u8_mbtouc(&c, (const uint8_t *)cell, left);
        text[length] = ascii_form(c);
        cell += size;
        left -= size;
    }
    text[length] = '\0';
    return *cell == '\0';
}

/* Only proper groups are joined, so any other use of the character stays to be refused. */
static void join_thousands(char *text, char other_mark) {
    char *at = text + (*text == '-' || *text == '+');
    size_t leading = strspn(at, DIGITS);
    char divider = at[leading];
    if (leading == 0 || leading > GROUP || *at == '0' ||
        (divider != other_mark && divider != ' ' && divider != '\'')) {
        return;
    }
    for (at += leading; *at == divider && strspn(at + 1, DIGITS) == GROUP; at += GROUP) {
        memmove(at, at + 1, strlen(at));
    }
}

decimal_status cell_number(const char *cell, decimal_mark mark, kb_decimal *number) {
    if (mark != MARK_COMMA) {
        decimal_status status = decimal_parse(cell, number);
        if (status != DECIMAL_NOT_A_NUMBER || mark == MARK_UNSETTLED) {
            return status;
        }
    }
    char text[NUMBER_SIZE];
    if (!to_ascii(cell, text)) {
        return DECIMAL_NOT_A_NUMBER;
    }
    join_thousands(text, mark == MARK_COMMA ? '.' : ',');
    if (mark == MARK_COMMA) {
        if (strchr(text, '.') != NULL) {
            return DECIMAL_NOT_A_NUMBER;
        }
        char *comma = strchr(text, ',');
        if (comma != NULL) {
            *comma = '.';
        }
    }
    return decimal_parse(text, number);
}

bool cell_is_number(span cell) {
    if (cell.length == 0 || cell.length >= NUMBER_SIZE) {
        return false;
    }
    char text[NUMBER_SIZE];
    memcpy(text, cell.start, cell.length);
    text[cell.length] = '\0';
    kb_decimal number;
    return cell_number(text, MARK_POINT, &number) != DECIMAL_NOT_A_NUMBER ||
           cell_number(text, MARK_COMMA, &number) != DECIMAL_NOT_A_NUMBER;
}

bool cell_is_dash(const char *cell) {
    return strcmp(cell, "-") == 0 || strcmp(cell, "\u2013") == 0 || strcmp(cell, "\u2014") == 0 ||
           strcmp(cell, "\u2212") == 0;
}

const char *cell_number_fault(const char *cell, decimal_mark mark) {
    if (cell_is_number(span_of(cell))) {
        return mark == MARK_COMMA
                   ? "does not suit the decimal comma in use; write all numbers the same way"
                   : "does not suit the decimal point in use; write all numbers the same way";
    }
    if (cell[0] == '#' || cell[0] == '=') {
        return "is a spreadsheet's formula or error; save the value that it should have";
    }
    return "is not a number, such as 12 or 7.5";
}
