/* From a table to a valid just-in-time instance. */
#ifndef KITBOUND_IO_READ_SHOP_READER_H
#define KITBOUND_IO_READ_SHOP_READER_H

#include "io/read/shop_columns.h"
#include "model/shop/instance.h"

/* The table has at least one row, and the instance is all zero. Free it either way. */
kb_code shop_read(header *h, const shop_columns *columns, shop_instance *instance, kb_error *error);

#endif
