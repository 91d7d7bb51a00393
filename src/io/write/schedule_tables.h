/* A schedule's jobs and operations as tables. A table borrows its schedule. */
#ifndef KITBOUND_IO_WRITE_SCHEDULE_TABLES_H
#define KITBOUND_IO_WRITE_SCHEDULE_TABLES_H

#include "io/write/text_layout.h"
#include "model/schedule.h"

report_cell length_cell(const schedule *plan, int64_t length);
report_cell cost_cell(const schedule *plan, int64_t cost);
/* A date if the schedule has dates. The time may be NEVER. */
report_cell time_cell(const schedule *plan, int64_t time, bool starts);

row_subject job_subject(const void *plan, size_t position);

report_table job_table(const schedule *plan);
report_table operation_table(const schedule *plan);

enum { MACHINE_COLUMN = 2 }; /* of the tables of operations */

/* The operations with all that a machine's list needs. */
report_table work_table(const schedule *plan);

/* Lists the operations that take time on the machine, by their starts, and returns their number. */
size_t work_on_machine(const schedule *plan, int machine, size_t *rows);

#endif
