/* The files that a result can be saved as. Options, help and checks all come from this table. */
#ifndef KITBOUND_CLI_OUTPUT_TABLE_H
#define KITBOUND_CLI_OUTPUT_TABLE_H

#include <kitbound/kitbound.h>

typedef enum { OUTPUT_SCHEDULE, OUTPUT_GANTT, OUTPUT_CERTIFICATE, OUTPUT_COUNT } output_id;

typedef struct {
    kb_option_info info;
    kb_format format;
    const char *needs_switch; /* an option of the library that asking for this turns on, or NULL */
} output_row;

extern const output_row output_rows[OUTPUT_COUNT];

#endif
