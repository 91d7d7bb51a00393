/* The options that make a calendar. */
#ifndef KITBOUND_IO_READ_WORKING_HOURS_H
#define KITBOUND_IO_READ_WORKING_HOURS_H

#include "io/read/read_settings.h"

/* Sets the frame's start and its calendar. Free the calendar either way. */
kb_code calendar_read(const read_settings *settings, date_order order, time_frame *frame,
                      kb_error *error);

#endif
