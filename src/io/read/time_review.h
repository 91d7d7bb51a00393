/* Settles what a sheet's times mean: their unit, their calendar, and whether quantities multiply
 * them. */
#ifndef KITBOUND_IO_READ_TIME_REVIEW_H
#define KITBOUND_IO_READ_TIME_REVIEW_H

#include "io/read/header.h"

/* Completes the header's time frame and order of dates, or notes what is open. Only a bad option
 * makes this fail. */
kb_code review_times(header *h, kb_error *error);

#endif
