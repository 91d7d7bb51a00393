/* A cell's value in the unit of the instance, exactly. */
#ifndef KITBOUND_IO_READ_AMOUNTS_H
#define KITBOUND_IO_READ_AMOUNTS_H

#include "io/read/header.h"

/* units / 10^decimals / divisor. The divisor has no factor 2 or 5, nor any in common with the
 * units. */
typedef struct {
    wide_int units;
    int decimals;
    int64_t divisor;
} amount;

/* Reads a text by the rules of `column`. `quantity` is that of the text's row, or NULL. Returns
 * NULL, or what is wrong with the text, worded to follow it. */
const char *amount_read(const header *h, const column_facts *column, const char *text,
                        const amount *quantity, amount *value);

/* The frame must have a unit of a known length. */
amount amount_of_seconds(const time_frame *frame, int64_t seconds);

/* What all numbers of one kind are whole multiples of. */
typedef struct {
    int *decimals;
    int64_t *divisor;
} common_unit;

/* Makes the unit finer if the amount needs that. False if the unit or `units` grows too large. */
bool amount_in_unit(amount value, common_unit unit, int64_t *units);

#endif
