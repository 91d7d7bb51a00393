/* Gives a plant its stations, with the pauses that follow from --down, --hours and --overtime. */
#ifndef KITBOUND_IO_READ_PAUSES_H
#define KITBOUND_IO_READ_PAUSES_H

#include "io/read/machine_settings.h"

kb_code stations_read(const machine_park *park, plant *site, kb_error *error);

#endif
