/* Every option. Help, validation and defaults all come from this table. */
#ifndef KITBOUND_OPTIONS_TABLE_H
#define KITBOUND_OPTIONS_TABLE_H

#include "kitbound/options.h"

typedef enum {
    OPTION_OBJECTIVE,
    OPTION_METHOD,
    OPTION_METHODS,
    OPTION_SEQUENCES,
    OPTION_SEEDS,
    OPTION_EQUAL_TIME,
    OPTION_GROUP_BY,
    OPTION_FOLDER,
    OPTION_THREADS,
    OPTION_TIME_LIMIT,
    OPTION_NODE_LIMIT,
    OPTION_MEMORY_LIMIT,
    OPTION_DISK_LIMIT,
    OPTION_GAP,
    OPTION_SEED,
    OPTION_START,
    OPTION_DIRECTION,
    OPTION_SEARCH,
    OPTION_WITHOUT,
    OPTION_PARAMETERS,
    OPTION_SHOP,
    OPTION_MACHINE_COLUMNS,
    OPTION_IGNORE,
    OPTION_CARRY,
    OPTION_DECIMAL_MARK,
    OPTION_ENCODING,
    OPTION_SHEET,
    OPTION_COLUMN,
    OPTION_PLAN,
    OPTION_SKIP,
    OPTION_VALUES,
    OPTION_EMPTY,
    OPTION_LOOKUP,
    OPTION_ASSEMBLY,
    OPTION_TIMES,
    OPTION_UNIT,
    OPTION_UNIT_OF,
    OPTION_ACCEPT,
    OPTION_STRICT,
    OPTION_ROUND,
    OPTION_PLAN_START,
    OPTION_WORKING_HOURS,
    OPTION_HOLIDAYS,
    OPTION_DATE_ORDER,
    OPTION_BUSY_UNTIL,
    OPTION_STATIONS,
    OPTION_DOWN,
    OPTION_HOURS,
    OPTION_OVERTIME,
    OPTION_LATENESS,
    OPTION_CHANGEOVERS,
    OPTION_ROUTE,
    OPTION_SAME_ORDER,
    OPTION_PREVIOUS,
    OPTION_FREEZE_UNTIL,
    OPTION_STATS,
    OPTION_CERTIFY,
    OPTION_CHECKPOINT,
    OPTION_CHECKPOINT_INTERVAL,
    OPTION_FAMILY,
    OPTION_JOBS,
    OPTION_MACHINE_COUNT,
    OPTION_GENERATOR_SEED,
    OPTION_TARDINESS_FACTOR,
    OPTION_DUE_RANGE,
    OPTION_SETUP_RATIO,
    OPTION_PRODUCTS,
    OPTION_NO_LATENESS,
    OPTION_ASSEMBLY_STATIONS,
    OPTION_SETUP_FAMILIES,
    OPTION_OUTAGES,
    OPTION_PRECEDENCE,
    OPTION_RELEASE_RANGE,
    OPTION_WAIT_RATIO,
    OPTION_FLOW,
    OPTION_PART,
    OPTION_FORMAT,
    OPTION_JOBS_IN_FILE,
    OPTION_STATIONS_IN_FILE,
    OPTION_INSTANCE,
    OPTION_DUE_FACTOR,
    OPTION_COUNT
} option_id;

typedef enum {
    VALUE_CHOICE, /* kept as the index of the choice */
    VALUE_NUMBER, /* kept in units of 10^-decimals */
    VALUE_BYTES,
    VALUE_TEXT,          /* kept as a list of one */
    VALUE_LIST,          /* of choices, if the option has any */
    VALUE_REPEATED_TEXT, /* kept as a list of all that are given */
    VALUE_REPEATED_LIST  /* kept as a list of all that are given, each with its commas */
} value_type;

typedef struct {
    kb_option_info info;
    unsigned tasks; /* a bit for each kb_task that takes it */
    value_type type;
    int64_t least; /* the range and the decimals are for a VALUE_NUMBER; `least` is for bytes too */
    int64_t most;
    int decimals;
    bool is_rounded;   /* further decimals are rounded away, and not refused */
    bool has_settings; /* each choice in the list may go on with settings, after a colon */
} option_row;

const option_row *option_row_of(option_id id);
bool option_is_for(option_id id, kb_task task);

/* OPTION_COUNT if the task has no option of that name. */
option_id option_called(const char *name, kb_task task);

static inline bool option_repeats(option_id id) {
    return option_row_of(id)->type >= VALUE_REPEATED_TEXT;
}

/* Whether the option says what the machines are like. Those take effect as an instance is read. */
static inline bool option_describes_machines(option_id id) {
    return id >= OPTION_BUSY_UNTIL && id <= OPTION_SAME_ORDER;
}

/* Whether the option is a list with commas of such as MACHINE=VALUE. */
static inline bool option_lists_machines(option_id id) {
    return id == OPTION_BUSY_UNTIL || id == OPTION_STATIONS || id == OPTION_DOWN;
}

static inline bool option_lists_headings(option_id id) {
    return id == OPTION_MACHINE_COLUMNS || id == OPTION_IGNORE;
}

static inline bool option_declares_columns(option_id id) {
    return id == OPTION_COLUMN || option_lists_headings(id);
}

#endif
