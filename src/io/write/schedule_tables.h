/* A schedule as tables, which the terminal and a workbook both show. */
#ifndef KITBOUND_IO_WRITE_SCHEDULE_TABLES_H
#define KITBOUND_IO_WRITE_SCHEDULE_TABLES_H

#include "io/write/text_layout.h"
#include "model/schedule.h"

/* The rows follow the schedule's `jobs` and its `operations`. */
report_table job_table(const schedule *plan);
report_table operation_table(const schedule *plan);

#endif
