/* The single-machine algorithms of Pathumnakul (2000), chapter 3, as parts for one another. */
#ifndef KITBOUND_COMPANION_SHOP_SINGLE_MACHINE_H
#define KITBOUND_COMPANION_SHOP_SINGLE_MACHINE_H

#include "companion/shop/backward.h"
#include "heuristics/shop/single_machine.h"

/* Step 11 of Algorithm I: each job that could end in an idle gap after it is tried there. */
void try_filling_gaps(backward_search *search);

void order_by_ow_morton(shop_run *run, double look_ahead, int *order);

#define LOOK_AHEAD_PARAMETER                                                                       \
    REAL_PARAMETER("look-ahead", "Ow and Morton's k, in mean durations", 2, 0.1, 5000)

typedef struct {
    int first; /* job numbers; NO_OPERATION if no swap is allowed */
    int second;
    int64_t cost;
} job_swap;

typedef bool swap_filter(const void *context, job_swap swap, bool late);

/* Makes the cheapest swap of two jobs that `allows` lets through. The lowest pair wins a tie. */
job_swap make_best_swap(shop_run *run, int *order, swap_filter *allows, const void *context);

#endif
