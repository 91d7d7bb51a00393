/* Solving several files, with a line of output for each. */
#ifndef KITBOUND_CLI_MANY_FILES_H
#define KITBOUND_CLI_MANY_FILES_H

#include "command.h"

/* A bad file does not hold up the others, but a failure or a signal does. Returns the exit
 * status. */
int solve_many_files(const arguments *given);

/* The files that one process solves, and where their lines go. */
typedef struct {
    /* Gives the index of the next file, or the number of files if none is left. If `claim` is NULL,
     * this process takes every file. */
    size_t (*claim)(void *context);
    /* Gets each claimed file's result in turn, or NULL for a bad file. Returns the exit status. */
    int (*report)(size_t file, const kb_result *result, kb_format format, void *context);
    void (*meanwhile)(void *context); /* runs at each report of progress; may be NULL */
    void *context;
} file_share;

int solve_share_of_files(const arguments *given, const file_share *share);

#endif
