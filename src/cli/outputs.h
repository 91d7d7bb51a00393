/* The output files that a command was asked for. Functions report faults and return the exit
 * status. */
#ifndef KITBOUND_CLI_OUTPUTS_H
#define KITBOUND_CLI_OUTPUTS_H

#include "command.h"
#include "destination.h"
#include "fingerprint.h"

typedef struct {
    const arguments *given;
    const kb_instance *instance; /* once it is read */
    destination places[OUTPUT_COUNT];
    bool replace_report; /* one goes to standard output, and should have it to itself */
} outputs;

/* Checks, before any work, that each can be written and is neither the input nor another of them.
 * Close `files` whether or not this succeeds. */
int outputs_prepare(outputs *files, const arguments *given);

/* A pipe does not tell which file it comes from, so none may be replaced that has its content. */
int outputs_spare_piped_input(const outputs *files, fingerprint input);

/* One that fails does not hold up the others. */
int outputs_write(outputs *files, const kb_result *result);

void outputs_close(outputs *files);

#endif
