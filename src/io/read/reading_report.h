/* Telling the user how a sheet has been read, or would be. */
#ifndef KITBOUND_IO_READ_READING_REPORT_H
#define KITBOUND_IO_READ_READING_REPORT_H

#include "io/read/header.h"
#include "model/instance.h"

/* Fills in the instance's `reading`. False when memory runs out. */
bool report_reading(const header *h, kb_instance *instance);

/* Fails with the first open point. All of them go to the callback, if there is one. */
kb_code report_open_points(const header *h, kb_advice_callback *advise, void *context,
                           kb_error *error);

#endif
