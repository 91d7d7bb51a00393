/* A schedule as tables, the same for the terminal and for a workbook. */
#ifndef KITBOUND_IO_WRITE_SCHEDULE_TABLES_H
#define KITBOUND_IO_WRITE_SCHEDULE_TABLES_H

#include "model/schedule.h"

typedef struct {
    enum { SHOWS_NOTHING, SHOWS_NAME, SHOWS_NUMBER, SHOWS_MOMENT } shows;
    const char *name;
    kb_decimal number; /* to be divided by the divisor */
    int64_t divisor;
    int64_t moment;
} plan_cell;

enum {
    JOB_NAME,
    JOB_START,
    JOB_FINISH,
    JOB_DUE,
    JOB_LATENESS,
    JOB_DEADLINE,
    JOB_COST,
    JOB_COLUMNS
};

/* NULL for a column that the plan has no use for. */
const char *job_title(const schedule *plan, int column);
plan_cell job_cell(const schedule *plan, size_t position, int column);

enum { STEP_NAME, STEP_PRODUCT, STEP_MACHINE, STEP_SETUP, STEP_START, STEP_FINISH, STEP_COLUMNS };

/* The same for the operations. */
const char *step_title(const schedule *plan, int column);
plan_cell step_cell(const schedule *plan, size_t index, int column);

#endif
