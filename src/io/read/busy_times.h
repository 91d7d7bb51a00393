/* The option that says until when machines are busy. */
#ifndef KITBOUND_IO_READ_BUSY_TIMES_H
#define KITBOUND_IO_READ_BUSY_TIMES_H

#include "io/read/amounts.h"

/* Stores the times that the option gives in `times`, which goes by machine. */
kb_code busy_times_read(const header *h, const text_list *machines, amount *times, kb_error *error);

#endif
