/* The trees of operations in a job shop's table. */
#ifndef KITBOUND_IO_READ_SHOP_STRUCTURE_H
#define KITBOUND_IO_READ_SHOP_STRUCTURE_H

#include "io/read/shop_columns.h"
#include "model/shop/instance.h"

/* Gives each operation its parent, and checks that they form trees with all that is said of a
 * product at their roots only. The instance has its operations' names already. */
kb_code shop_structure_read(const table *t, const shop_columns *columns, shop_instance *instance,
                            kb_error *error);

#endif
