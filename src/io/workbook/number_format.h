/* A workbook's number as a CSV file would have it. Only its format tells that it is a date. */
#ifndef KITBOUND_IO_WORKBOOK_NUMBER_FORMAT_H
#define KITBOUND_IO_WORKBOOK_NUMBER_FORMAT_H

#include <stdbool.h>

enum { SHOWN_SIZE = 96 };

/* The thread must be in the C locale. */
void number_show(const char *stored, const char *format, bool counts_from_1904,
                 char text[SHOWN_SIZE]);

#endif
