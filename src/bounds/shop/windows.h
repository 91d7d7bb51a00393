/* Narrows the windows to the starts that precedences and machines leave possible. No schedule
 * within the windows is lost that keeps the order of the twins and of the decided pairs, and costs
 * less than the cutoff. */
#ifndef KITBOUND_BOUNDS_SHOP_WINDOWS_H
#define KITBOUND_BOUNDS_SHOP_WINDOWS_H

#include "bounds/shop/frame.h"

/* False if no schedule is left. Otherwise every part fits before its parent, both at their earliest
 * and at their latest. */
bool windows_narrow(const shop_frame *frame, pair_list decided, int64_t cutoff, window *windows);

#endif
