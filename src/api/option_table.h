/* Every option. Help, validation and defaults all come from this table. */
#ifndef KITBOUND_API_OPTION_TABLE_H
#define KITBOUND_API_OPTION_TABLE_H

#include "kitbound/options.h"

typedef enum {
    OPTION_OBJECTIVE,
    OPTION_METHOD,
    OPTION_THREADS,
    OPTION_TIME_LIMIT,
    OPTION_MEMORY_LIMIT,
    OPTION_GAP,
    OPTION_SEED,
    OPTION_START,
    OPTION_DIRECTION,
    OPTION_MACHINE_COLUMNS,
    OPTION_IGNORE,
    OPTION_STATS,
    OPTION_FAMILY,
    OPTION_JOBS,
    OPTION_MACHINE_COUNT,
    OPTION_GENERATOR_SEED,
    OPTION_TARDINESS_FACTOR,
    OPTION_DUE_RANGE,
    OPTION_SETUP_RATIO,
    OPTION_COUNT
} option_id;

typedef enum {
    VALUE_CHOICE, /* kept as the index of the choice */
    VALUE_NUMBER, /* kept in units of 10^-decimals */
    VALUE_BYTES,
    VALUE_LIST
} value_type;

typedef struct {
    kb_option_info info;
    kb_task task;
    value_type type;
    int64_t least; /* of a number, as are the next two */
    int64_t most;
    int decimals;
} option_row;

const option_row *option_row_of(option_id id);

#endif
