/* Writes the shop file that is proposed for a sheet. */
#ifndef KITBOUND_OPTIONS_SHOP_PROPOSAL_H
#define KITBOUND_OPTIONS_SHOP_PROPOSAL_H

#include "io/read/read_settings.h"
#include "io/read/table.h"
#include "options/options.h"

/* The file repeats the options that are given, from which `settings` must come. */
kb_code shop_file_propose(table *t, const kb_options *options, const read_settings *settings,
                          FILE *out, kb_error *error);

#endif
