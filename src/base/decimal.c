#include "base/decimal.h"

#include "base/numbers.h"

#include <math.h>

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool shift_left(int64_t *units, int places) {
    for (; places > 0 && *units != 0; places--) {
        if (__builtin_mul_overflow(*units, 10, units)) {
            return false;
        }
    }
    return true;
}

static int read_sign(const char **at) {
    int sign = **at == '-' ? -1 : 1;
    *at += **at == '-' || **at == '+';
    return sign;
}

/* Digits read so far: they stand for units * 10^(zeros - places). Zeros are held back so that
 * trailing ones never overflow. */
typedef struct {
    int64_t units;
    int zeros;
    int places;
    bool overflowed;
    double all_digits; /* as a whole number, which may be inexact */
} mantissa;

/* Returns how many digits there were. */
static int read_digits(const char **at, mantissa *read) {
    int count = 0;
    for (; is_digit(**at); (*at)++, count++) {
        read->all_digits = 10 * read->all_digits + (**at - '0');
        read->zeros++;
        if (**at != '0') {
            read->overflowed = read->overflowed || !shift_left(&read->units, read->zeros) ||
                               __builtin_add_overflow(read->units, **at - '0', &read->units);
            read->zeros = 0;
        }
    }
    return count;
}

static bool read_exponent(const char **at, int *exponent) {
    enum { FAR_OUT_OF_RANGE = 1000000 };
    if (**at != 'e' && **at != 'E') {
        return true;
    }
    (*at)++;
    int sign = read_sign(at);
    const char *first = *at;
    for (; is_digit(**at); (*at)++) {
        if (*exponent < FAR_OUT_OF_RANGE) {
            *exponent = *exponent * 10 + (**at - '0');
        }
    }
    *exponent *= sign;
    return *at != first;
}

/* Most of a large file is plain digits, too few to overflow. */
static bool parse_plain(const char *text, kb_decimal *number) {
    enum { SAFE_LENGTH = 18 };
    int64_t units = 0;
    int point = -1;
    int length = 0;
    for (; length < SAFE_LENGTH; length++) {
        if (is_digit(text[length])) {
            units = units * 10 + (text[length] - '0');
        } else if (text[length] == '.' && point < 0 && length > 0) {
            point = length;
        } else {
            break;
        }
    }
    if (length == 0 || text[length] != '\0') {
        return false;
    }
    *number = decimal_trim((kb_decimal){units, point < 0 ? 0 : length - point - 1});
    return true;
}

/* Reads all of a text but its sign. False if it is not a number. */
static bool read_magnitude(const char *text, mantissa *read, int *exponent) {
    int digits = read_digits(&text, read);
    if (*text == '.') {
        text++;
        read->places = read_digits(&text, read);
    }
    return digits + read->places > 0 && read_exponent(&text, exponent) && *text == '\0';
}

double decimal_parse_roughly(const char *text) {
    mantissa read = {0};
    int exponent = 0;
    int sign = read_sign(&text);
    return read_magnitude(text, &read, &exponent)
               ? sign * read.all_digits * pow(10, exponent - read.places)
               : (double)NAN;
}

decimal_status decimal_parse(const char *text, kb_decimal *number) {
    if (parse_plain(text, number)) {
        return DECIMAL_OK;
    }
    mantissa read = {0};
    int exponent = 0;
    int sign = read_sign(&text);
    if (!read_magnitude(text, &read, &exponent)) {
        return DECIMAL_NOT_A_NUMBER;
    }
    int places = read.units == 0 ? 0 : read.places - read.zeros - exponent;
    if (read.overflowed || places > DECIMAL_MAX_PLACES || !shift_left(&read.units, -places)) {
        return DECIMAL_TOO_MANY_DIGITS;
    }
    *number = (kb_decimal){sign * read.units, places > 0 ? places : 0};
    return DECIMAL_OK;
}

bool decimal_rescale(kb_decimal number, int decimals, int64_t *units) {
    number = decimal_trim(number);
    *units = number.units;
    return number.decimals <= decimals && shift_left(units, decimals - number.decimals);
}

kb_decimal decimal_trim(kb_decimal number) {
    while (number.decimals > 0 && number.units % 10 == 0) {
        number.units /= 10;
        number.decimals--;
    }
    return number;
}

kb_decimal decimal_divide(kb_decimal number, int64_t divisor, int more) {
    wide_int units = number.units;
    for (; divisor > 1 && more > 0 && number.decimals < KB_MAX_DECIMALS &&
           (units < 0 ? -units : units) / divisor < MAX_VALUE / 10;
         more--, number.decimals++) {
        units *= 10;
    }
    return (kb_decimal){(int64_t)(units / divisor - (units % divisor < 0)), number.decimals};
}

kb_decimal decimal_quotient(kb_decimal number, int64_t divisor) {
    enum { MORE_DECIMALS = 9 };
    return decimal_trim(divisor > 1 ? decimal_divide(number, divisor, MORE_DECIMALS) : number);
}

size_t kb_decimal_format(kb_decimal number, char text[KB_DECIMAL_TEXT_SIZE]) {
    text[0] = '\0';
    if (number.decimals < 0 || number.decimals > KB_MAX_DECIMALS) {
        return 0;
    }
    char reversed[KB_DECIMAL_TEXT_SIZE];
    int digits = 0;
    uint64_t rest = number.units < 0 ? -(uint64_t)number.units : (uint64_t)number.units;
    for (; rest != 0 || digits <= number.decimals; rest /= 10) {
        reversed[digits++] = (char)('0' + rest % 10);
    }
    size_t length = 0;
    if (number.units < 0) {
        text[length++] = '-';
    }
    while (digits > 0) {
        if (digits == number.decimals) {
            text[length++] = '.';
        }
        text[length++] = reversed[--digits];
    }
    text[length] = '\0';
    return length;
}

double kb_decimal_to_double(kb_decimal number) {
    return (double)number.units / pow(10, number.decimals);
}
