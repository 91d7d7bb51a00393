/* Gives a plant's operations their families, and reads the files of --changeovers. */
#ifndef KITBOUND_IO_READ_CHANGEOVERS_H
#define KITBOUND_IO_READ_CHANGEOVERS_H

#include "io/read/machine_settings.h"

/* `families` has a name for each operation. With `remarks`, it notes what looks like a slip. */
kb_code changeovers_read(const machine_park *park, const char *const *families, bool remarks,
                         plant *site, kb_error *error);

#endif
