/* The jobs of a sheet that has a row for each operation. */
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
    /* The remaining lists are NULL unless the rows form trees, as those of a job shop do. */
    int *parents;       /* by row, or NO_PARENT */
    int *assemblies;    /* by job: the row that waits for other jobs and for bought parts */
    int64_t *earliness; /* by row; only just in time */
} operation_rows;

/* Makes room for the table's rows. False when memory runs out; end them either way. */
bool operation_rows_allocate(operation_rows *rows, const table *t, bool form_trees);

/* Gives the instance its size and its names. End the rows and free the instance either way. */
kb_code operation_rows_init(operation_rows *rows, header *h, const assembly_columns *columns,
                            assembly_instance *instance, kb_error *error);
/* Frees all but the rows' jobs and machines, which the instance keeps. */
void operation_rows_end(operation_rows *rows, assembly_instance *instance);

/* Gathers the numbers of each job's rows in the instance, or notes what is open. False if a sum is
 * too large. */
bool operation_rows_fold(const operation_rows *rows, header *h, const assembly_columns *columns,
                         assembly_instance *instance);

#endif
