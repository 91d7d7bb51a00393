/* Short names that tell jobs apart where a bar has no room for the whole name. */
#ifndef KITBOUND_IO_WRITE_GANTT_LABELS_H
#define KITBOUND_IO_WRITE_GANTT_LABELS_H

#include "base/text_list.h"

/* Adds one for each name: itself if that fits any bar, or else a word that no other name has, or
 * else its number, as in "#12". False when memory runs out. */
bool gantt_short_names(const text_list *names, text_list *short_names);

#endif
