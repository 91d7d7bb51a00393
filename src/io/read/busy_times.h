/* The option that says until when machines are busy. */
#ifndef KITBOUND_IO_READ_BUSY_TIMES_H
#define KITBOUND_IO_READ_BUSY_TIMES_H

#include "base/text_list.h"
#include "kitbound/basics.h"

/* Each of `lists` is such as "m1=8,assembly=4". `times` goes by machine and must start at 0. */
kb_code busy_times_read(const text_list *lists, const text_list *machines, const char *source,
                        kb_decimal *times, kb_error *error);

#endif
