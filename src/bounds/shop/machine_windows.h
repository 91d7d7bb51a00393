/* What one machine's capacity says about the windows of its operations. In a plant, an operation
 * holds its station from the start of its least setup, and time is the machine's uptime. */
#ifndef KITBOUND_BOUNDS_SHOP_MACHINE_WINDOWS_H
#define KITBOUND_BOUNDS_SHOP_MACHINE_WINDOWS_H

#include "bounds/shop/frame.h"

/* Narrows the windows on a machine with one station, and returns whether any has changed. */
bool machine_narrow(const shop_frame *frame, window *windows, int machine);

/* Whether a plant's machine has more work than its stations can do between two times. */
bool machine_is_overloaded(const shop_frame *frame, const window *windows, int machine);

#endif
