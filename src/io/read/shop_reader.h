/* From a table to a valid job shop, or to a single machine just in time. */
#ifndef KITBOUND_IO_READ_SHOP_READER_H
#define KITBOUND_IO_READ_SHOP_READER_H

#include "io/read/shop_columns.h"
#include "model/instance.h"

/* The table has at least one row, and the instance is all zero. Free it either way. */
kb_code shop_read(header *h, const shop_columns *columns, kb_instance *whole, kb_error *error);

#endif
