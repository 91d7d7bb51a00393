/* The files that commands are given. */
#ifndef KITBOUND_CLI_INPUT_H
#define KITBOUND_CLI_INPUT_H

#include "command.h"
#include "fingerprint.h"

#include <sys/stat.h>

/* The library's options that say how a file is read. */
#define INPUT_OPTIONS                                                                              \
    "machines", "ignore", "decimal-mark", "encoding", "busy-until", "sheet", "column", "times",    \
        "unit", "round", "plan-start", "working-hours", "holidays", "date-order"

/* "-" is standard input. NULL, with the error filled in, if it cannot be opened. */
FILE *input_open(const char *path, kb_error *error);
void input_close(FILE *stream);

/* What messages call the file. */
const char *input_name(const char *path);

/* Reads the file at this place among the arguments, and prints its notes. If it is the only one,
 * what is open about it is printed too, and the error's message is left empty. Unless NULL, `piped`
 * gets the fingerprint of a file that may block. */
kb_code input_read(const arguments *given, size_t index, kb_instance **instance, fingerprint *piped,
                   kb_error *error);

/* Finds the file behind the path. False if there is none. */
bool input_identify(const char *path, struct stat *file);

/* Whether reading it may wait on someone else, as standard input or a pipe does. */
bool input_may_block(const char *path);

#endif
