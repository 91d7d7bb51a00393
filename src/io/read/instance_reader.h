/* From a table to an instance. */
#ifndef KITBOUND_IO_READ_INSTANCE_READER_H
#define KITBOUND_IO_READ_INSTANCE_READER_H

#include "io/read/read_settings.h"
#include "io/read/table.h"
#include "model/instance.h"

/* `advise` may be NULL. Free the instance either way. */
kb_code instance_read(table *t, const read_settings *settings, kb_advice_callback *advise,
                      void *context, kb_instance *instance, kb_error *error);

#endif
