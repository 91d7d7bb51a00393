/* The files that a result can be saved as. Options, help and checks all come from this table. */
#ifndef KITBOUND_CLI_OUTPUT_TABLE_H
#define KITBOUND_CLI_OUTPUT_TABLE_H

#include <kitbound/kitbound.h>

typedef enum { OUTPUT_SCHEDULE, OUTPUT_GANTT, OUTPUT_COUNT } output_id;

typedef struct {
    kb_option_info info;
    kb_code (*write)(const kb_result *result, FILE *stream, kb_error *error);
} output_row;

extern const output_row output_rows[OUTPUT_COUNT];

#endif
