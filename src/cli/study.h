/* `kitbound gap` over many files, with one row of output for each method. */
#ifndef KITBOUND_CLI_STUDY_H
#define KITBOUND_CLI_STUDY_H

#include "command.h"

/* Returns the exit status. */
int run_study(const arguments *given);

#endif
