/* What a command's --help shows. */
#ifndef KITBOUND_CLI_HELP_H
#define KITBOUND_CLI_HELP_H

#include "command.h"

void print_help(const command *chosen);

#endif
