/* The cheapest starts within the windows, if operations may overlap on a machine wherever the
 * windows leave their order open. Every schedule within the windows keeps these constraints, so the
 * cost is a bound. Unlike the price bound it knows no cells, and so tells near ties apart. */
#ifndef KITBOUND_BOUNDS_SHOP_RELAXED_TIMING_H
#define KITBOUND_BOUNDS_SHOP_RELAXED_TIMING_H

#include "bounds/shop/frame.h"
#include "model/shop/timing.h"

/* `relaxed` comes from timing_init without an order. Returns the bound, or the cutoff if that is
 * less. Below the cutoff it sets the starts. */
int64_t relaxed_timing_solve(timing *relaxed, const shop_frame *frame, pair_list decided,
                             const window *windows, int64_t cutoff, int64_t *starts);

#endif
