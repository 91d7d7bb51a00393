/* The options that a command takes, from wherever each is defined. */
#ifndef KITBOUND_CLI_COMMAND_OPTIONS_H
#define KITBOUND_CLI_COMMAND_OPTIONS_H

#include "command.h"

typedef struct {
    const kb_option_info *info; /* NULL past the last */
    enum { FOR_LIBRARY, FOR_OUTPUT, FOR_FLAG } purpose;
    size_t id; /* the output_id or the flag */
} command_option;

/* From index 0, in the order of the help. */
command_option command_option_at(const command *chosen, size_t index);

#endif
