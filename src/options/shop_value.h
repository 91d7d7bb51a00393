/* A value as it is written in a shop file: its quotes, a ? that is left, and a remark after it. */
#ifndef KITBOUND_OPTIONS_SHOP_VALUE_H
#define KITBOUND_OPTIONS_SHOP_VALUE_H

#include "io/read/text_span.h"
#include "options/table.h"

/* Whether a ? stands alone, outside quotes, in place of the value or of one of its items. */
bool shop_value_is_open(span written);

/* Whether a # outside quotes may start a remark. Headings such as "Job #" have one too, so a remark
 * cannot simply be cut off. */
bool shop_value_has_remark(option_id id, span written);

/* The value as a shell would pass it, but with the quotes of a CSV list kept. The caller frees it.
 * NULL when memory runs out. */
char *shop_value_unquote(option_id id, span written);

#endif
