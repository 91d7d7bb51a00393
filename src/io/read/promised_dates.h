/* The due dates and deadlines as the sheet gives them, to be shown in the plan. */
#ifndef KITBOUND_IO_READ_PROMISED_DATES_H
#define KITBOUND_IO_READ_PROMISED_DATES_H

#include "io/read/header.h"

/* Fills in the frame's `promised`, with an entry for each row. */
kb_code promised_dates_read(const header *h, kb_error *error);

#endif
