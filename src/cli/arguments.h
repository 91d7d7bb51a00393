/* From the words of a command line to a running command. */
#ifndef KITBOUND_CLI_ARGUMENTS_H
#define KITBOUND_CLI_ARGUMENTS_H

#include "command.h"

/* Parses argv, which starts with the command's name, and runs the command or shows its help. */
int command_main(const command *chosen, int argc, char **argv, const program_host *host);

#endif
