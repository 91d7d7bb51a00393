/* Exact decimal numbers, whatever the locale. */
#ifndef KITBOUND_BASE_DECIMAL_H
#define KITBOUND_BASE_DECIMAL_H

#include "kitbound/basics.h"

/* A cost is a time times a weight, so each may have half of the decimals. */
enum { DECIMAL_MAX_PLACES = KB_MAX_DECIMALS / 2 };

typedef enum { DECIMAL_OK, DECIMAL_NOT_A_NUMBER, DECIMAL_TOO_MANY_DIGITS } decimal_status;

/* Reads a text such as "12", "-0.50" or "1e3". The number gets as few decimals as it needs. */
decimal_status decimal_parse(const char *text, kb_decimal *number);

/* Reads the same texts approximately, however many digits they have. NAN for any other text. */
double decimal_parse_roughly(const char *text);

/* The number in units of 10^-decimals. False if the result is not whole or does not fit. */
bool decimal_rescale(kb_decimal number, int decimals, int64_t *units);

/* The same number without trailing zeros. */
kb_decimal decimal_trim(kb_decimal number);

/* The quotient, rounded down, with up to `more` further decimals, as many as fit. */
kb_decimal decimal_divide(kb_decimal number, int64_t divisor, int more);

/* The quotient as results show it: trimmed, and so fine that different numbers stay different. */
kb_decimal decimal_quotient(kb_decimal number, int64_t divisor);

/* The product without trailing zeros. It must fit in 64 bits. */
static inline kb_decimal decimal_times(kb_decimal unit, int64_t count) {
    return decimal_trim((kb_decimal){count * unit.units, unit.decimals});
}

#endif
