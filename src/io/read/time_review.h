/* Settles what a sheet's times mean: their unit, their calendar, and whether quantities multiply
 * them. */
#ifndef KITBOUND_IO_READ_TIME_REVIEW_H
#define KITBOUND_IO_READ_TIME_REVIEW_H

#include "io/read/header.h"

/* Completes the header's frame and order, or notes what is open. It fails only on a bad option. */
kb_code review_times(header *h, kb_error *error);

#endif
