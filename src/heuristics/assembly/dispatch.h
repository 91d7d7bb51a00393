/* Fits an order of priority to the shop floor. A rule that only sorts the jobs lets every job wait
 * behind one whose parts are missing, and misses hard deadlines. */
#ifndef KITBOUND_HEURISTICS_ASSEMBLY_DISPATCH_H
#define KITBOUND_HEURISTICS_ASSEMBLY_DISPATCH_H

#include "model/assembly/incumbent.h"

/* Rearranges the order. Each place goes to the first open job whose parts are there, unless a hard
 * deadline would then be missed, in which case it goes to the job with the next deadline. Without
 * memory for that, the order stays as it is. */
void dispatch(const problem *p, int *order);

/* Offers the order as it is, and then as dispatch leaves it. */
void dispatch_offer(incumbent *best, int *order);

#endif
