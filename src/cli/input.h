/* The files that commands are given. */
#ifndef KITBOUND_CLI_INPUT_H
#define KITBOUND_CLI_INPUT_H

#include "command.h"

/* Reads the file at this place among the arguments, and prints its notes. */
kb_code input_read(const arguments *given, size_t index, kb_instance **instance, kb_error *error);

/* Whether reading it may wait on someone else, as standard input or a pipe does. */
bool input_may_block(const char *path);

#endif
