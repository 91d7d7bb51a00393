/* Which column of a table is what, in a two-stage assembly instance. */
#ifndef KITBOUND_IO_READ_ASSEMBLY_COLUMNS_H
#define KITBOUND_IO_READ_ASSEMBLY_COLUMNS_H

#include "io/read/header.h"

typedef struct {
    size_t time;
    size_t setup;
    size_t wait;
    size_t family;
    size_t release;
} machine_columns;

/* An optional column that is absent is NO_COLUMN. */
typedef struct {
    size_t job;
    size_t due;
    size_t weight;
    size_t parts_ready;
    size_t deadline;
    size_t release;
    size_t after;
    size_t family;  /* for the machines that have no column of their own */
    size_t machine; /* names each row's machine, where the rows are operations */
    size_t step;
    machine_columns assembly; /* or those of any operation */
    int machines;
    machine_columns component[PROBLEM_MAX_MACHINES];
} assembly_columns;

/* Any column may be missing, even the assembly's. */
kb_code assembly_claim_columns(header *h, assembly_columns *columns, kb_error *error);

#endif
