/* Rows that form trees of operations: a job shop's, or the steps of each order's routing. */
#ifndef KITBOUND_IO_READ_OPERATION_TREES_H
#define KITBOUND_IO_READ_OPERATION_TREES_H

#include "io/read/operation_rows.h"
#include "model/shop/instance.h"

/* Makes each row the part of its order's next step, and gives the instance the steps' names. */
kb_code steps_link(operation_rows *rows, header *h, size_t column, assembly_instance *instance,
                   kb_error *error);

/* Gives the rows the trees of a job shop, and makes an instance whose jobs are its products. The
 * instance takes over the shop's names. False when memory runs out. */
bool products_gather(operation_rows *rows, shop_instance *given, bool is_just_in_time,
                     assembly_instance *instance);

/* Lists the rows as a plant has its operations: job by job, and each part before its parent. */
void trees_in_order(const operation_rows *rows, int *order);

#endif
