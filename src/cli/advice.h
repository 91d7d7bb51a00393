/* The one message about a sheet that cannot be read as it is. */
#ifndef KITBOUND_CLI_ADVICE_H
#define KITBOUND_CLI_ADVICE_H

#include "command.h"

typedef struct {
    const arguments *given;
    const char *source;
    bool has_spoken;
} advisor;

/* Its context is an advisor. */
kb_advice_callback advice_print;

#endif
