/* Writes the shop file that is proposed for a sheet. */
#ifndef KITBOUND_OPTIONS_SHOP_PROPOSAL_H
#define KITBOUND_OPTIONS_SHOP_PROPOSAL_H

#include "io/read/read_settings.h"
#include "io/read/table.h"
#include "options/options.h"

/* The file repeats the options that are given, from which `settings` must come. */
kb_code shop_file_propose(table *t, const kb_options *options, const read_settings *settings,
                          FILE *out, kb_error *error);

/* Writes a line for each value of each option that is given. */
void shop_file_write_options(const kb_options *options, FILE *out);

#endif
