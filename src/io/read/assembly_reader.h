/* From a table to a valid two-stage assembly instance. */
#ifndef KITBOUND_IO_READ_ASSEMBLY_READER_H
#define KITBOUND_IO_READ_ASSEMBLY_READER_H

#include "io/read/assembly_columns.h"
#include "model/assembly/instance.h"

/* The table has at least one row. Free the instance either way. */
kb_code assembly_read(header *h, const assembly_columns *columns, assembly_instance *instance,
                      kb_error *error);

#endif
