/* A schedule's summary, what has moved and a promise, as members of a result's JSON. */
#ifndef KITBOUND_IO_WRITE_BRIEFING_JSON_H
#define KITBOUND_IO_WRITE_BRIEFING_JSON_H

#include "io/write/schedule_json.h"

void put_briefing(const schedule_json *self);

#endif
