/* Working on a single file, with progress, output files, and Ctrl-C as a way to stop early. */
#ifndef KITBOUND_CLI_ONE_FILE_H
#define KITBOUND_CLI_ONE_FILE_H

#include "command.h"

/* The name of an option given that serves only a single file, or NULL. */
const char *option_for_one_file(const arguments *given);

/* Solves the file, or compares methods on it for KB_TASK_COMPARE. Returns the exit status. */
int run_on_one_file(const arguments *given, kb_task task);

#endif
