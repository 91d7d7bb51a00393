/* Solving several files, with a line of output for each. */
#ifndef KITBOUND_CLI_MANY_FILES_H
#define KITBOUND_CLI_MANY_FILES_H

#include "command.h"

/* A bad file does not hold up the others, but a failure or a signal does. Returns the exit
 * status. */
int solve_many_files(const arguments *given);

#endif
