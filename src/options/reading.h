/* The options that say how a sheet is read, as the reader takes them. */
#ifndef KITBOUND_OPTIONS_READING_H
#define KITBOUND_OPTIONS_READING_H

#include "io/read/read_settings.h"
#include "options/options.h"

/* The settings borrow from the options. */
read_settings options_for_reading(const kb_options *options);

/* A digest of the option's value, to tell whether it has changed since an instance was read. */
uint64_t option_digest(const kb_options *options, option_id id);

#endif
