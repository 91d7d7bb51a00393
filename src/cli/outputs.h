/* The output files that a command was asked for. Functions report faults and return the exit
 * status. */
#ifndef KITBOUND_CLI_OUTPUTS_H
#define KITBOUND_CLI_OUTPUTS_H

#include "command.h"
#include "destination.h"

typedef struct {
    const arguments *given;
    destination places[OUTPUT_COUNT];
    bool replace_report; /* one goes to standard output, and should have it to itself */
} outputs;

/* Checks, before any work, that each can be written and is neither the input nor another of them.
 * Close `files` whether or not this succeeds. */
int outputs_prepare(outputs *files, const arguments *given);

/* One that fails does not hold up the others. */
int outputs_write(outputs *files, const kb_result *result);

void outputs_close(outputs *files);

#endif
