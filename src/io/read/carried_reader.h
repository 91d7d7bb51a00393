/* Keeps what a sheet says that only the outputs need. */
#ifndef KITBOUND_IO_READ_CARRIED_READER_H
#define KITBOUND_IO_READ_CARRIED_READER_H

#include "io/read/header.h"
#include "model/instance.h"

/* Gives an instance that has been read its carried columns and its name for the assembly. */
kb_code carried_read(const header *h, kb_instance *instance, kb_error *error);

#endif
