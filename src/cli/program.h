/* The command line, for both of the programs that offer it. */
#ifndef KITBOUND_CLI_PROGRAM_H
#define KITBOUND_CLI_PROGRAM_H

#include "command.h"

/* Sets up the process. Call it first. */
void program_prepare(void);

/* Returns the exit status. */
int program_run(int argc, char **argv, const program_host *host);

#endif
