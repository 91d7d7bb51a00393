/* A workbook's number as a CSV file would have it. Only its format tells that it is a date. */
#ifndef KITBOUND_IO_WORKBOOK_NUMBER_FORMAT_H
#define KITBOUND_IO_WORKBOOK_NUMBER_FORMAT_H

#include <stdbool.h>

enum { SHOWN_SIZE = 96 };

/* These are false, and leave `text` alone, if what is stored is not of their kind. The thread must
 * be in the C locale. */
bool number_show(const char *stored, const char *format, bool counts_from_1904,
                 char text[SHOWN_SIZE]);
/* For the dates, times and durations that Strict workbooks store in the forms of ISO 8601. */
bool iso_time_show(const char *stored, const char *format, char text[SHOWN_SIZE]);

#endif
