/* The files that commands are given. */
#ifndef KITBOUND_CLI_INPUT_H
#define KITBOUND_CLI_INPUT_H

#include "command.h"

/* The library's options that say how a file is read. */
#define INPUT_OPTIONS                                                                              \
    "machines", "ignore", "decimal-mark", "encoding", "busy-until", "sheet", "column", "times",    \
        "unit", "round", "plan-start", "working-hours", "holidays", "date-order", "shop", "plan",  \
        "skip", "values", "empty", "lookup", "assembly", "unit-of", "accept", "strict", "count",   \
        "down", "hours", "overtime", "lateness", "changeovers", "route", "same-order"

/* "-" is standard input. NULL, with the error filled in, if it cannot be opened. */
FILE *input_open(const char *path, kb_error *error);
void input_close(FILE *stream);

/* What messages call the file. */
const char *input_name(const char *path);

/* Reads the file at this place among the arguments, and prints its notes. For an only file,
 * the sheet's open questions are printed too, and the error's message is left empty. Unless NULL,
 * `outputs` watches an input that may be a pipe. */
kb_code input_read(const arguments *given, size_t index, kb_instance **instance,
                   kb_outputs *outputs, kb_error *error);

/* Whether reading the file may wait on someone else, as standard input or a pipe does. */
bool input_may_block(const char *path);

#endif
