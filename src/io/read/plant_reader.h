/* What a sheet and its options say of the shop beyond the jobs' own times. */
#ifndef KITBOUND_IO_READ_PLANT_READER_H
#define KITBOUND_IO_READ_PLANT_READER_H

#include "io/read/operation_rows.h"

/* Gives an instance that has its jobs' times the machines' busy times, and a plant if it needs one.
 * `rows` is NULL unless the sheet has a row for each operation. */
kb_code plant_read(header *h, const assembly_columns *columns, operation_rows *rows,
                   assembly_instance *instance, kb_error *error);

#endif
