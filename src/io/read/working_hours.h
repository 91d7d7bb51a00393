/* The options that make a calendar. */
#ifndef KITBOUND_IO_READ_WORKING_HOURS_H
#define KITBOUND_IO_READ_WORKING_HOURS_H

#include "io/read/read_settings.h"

/* Sets the frame's start and its calendars, for a shop of so many machines. Free the frame either
 * way. */
kb_code calendar_read(const read_settings *settings, date_order order, size_t machines,
                      time_frame *frame, kb_error *error);

/* Makes the calendar of a machine with these hours of its own, or with NULL the regular ones. The
 * frame must have passed calendar_read. False when memory runs out; free the calendar either way.
 */
bool calendar_of_machine(const time_frame *frame, const char *hours, calendar *made);

/* Reads the FROM..TO of --overtime. */
kb_code overtime_read(const char *text, date_order order, int64_t near, moment_span *read,
                      kb_error *error);

#endif
