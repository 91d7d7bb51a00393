/* From a table to a valid two-stage assembly instance. */
#ifndef KITBOUND_IO_READ_ASSEMBLY_READER_H
#define KITBOUND_IO_READ_ASSEMBLY_READER_H

#include "io/read/shop_columns.h"
#include "model/assembly/instance.h"
#include "model/shop/instance.h"

/* The table has at least one row. Free the instance either way. */
kb_code assembly_read(header *h, const assembly_columns *columns, assembly_instance *instance,
                      kb_error *error);

/* Does the same for a job shop with a plant. `given` has its trees, its rates and its names, which
 * it gives up. */
kb_code job_shop_read(header *h, const shop_columns *columns, shop_instance *given,
                      assembly_instance *instance, kb_error *error);

#endif
