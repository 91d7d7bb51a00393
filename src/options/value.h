/* An option's value, and how it is read from text. */
#ifndef KITBOUND_OPTIONS_VALUE_H
#define KITBOUND_OPTIONS_VALUE_H

#include "base/text_list.h"
#include "options/table.h"

typedef struct {
    bool given;
    int64_t number;
    text_list list;
} option_value;

/* Sets the number, or adds to the list. After a failure the value is only fit to be freed. */
kb_code option_value_add(const option_row *row, const char *text, option_value *value,
                         kb_error *error);

#endif
