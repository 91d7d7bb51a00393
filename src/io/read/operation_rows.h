/* Two-stage assembly from a sheet that has a row for each order and machine. */
#ifndef KITBOUND_IO_READ_OPERATION_ROWS_H
#define KITBOUND_IO_READ_OPERATION_ROWS_H

#include "io/read/assembly_columns.h"
#include "model/assembly/instance.h"

/* The column that names the orders, or else the first. */
size_t column_of_orders(const header *h);

/* Whether orders have several rows, on different machines, though no option says so. */
bool looks_like_operations(header *h);

typedef struct {
    assembly_instance by_row; /* has a job for each row, whose assembly stands for its operation */
    int *jobs;                /* by row, from 0 */
    int *machines;            /* the assembly is the last */
} operation_rows;

/* Gives the instance its size and its names. Free the rows and the instance either way. */
kb_code operation_rows_init(operation_rows *rows, header *h, const assembly_columns *columns,
                            assembly_instance *instance, kb_error *error);
void operation_rows_free(operation_rows *rows);

/* Gathers the numbers of each job's rows in the instance, or notes what is open. False if a sum is
 * too large. */
bool operation_rows_fold(const operation_rows *rows, header *h, const assembly_columns *columns,
                         assembly_instance *instance);

#endif
