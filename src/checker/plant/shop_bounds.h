/* Checks the bound of a plant that is planned as a shop, from the shop's prices or from its
 * windows. */
#ifndef KITBOUND_CHECKER_PLANT_SHOP_BOUNDS_H
#define KITBOUND_CHECKER_PLANT_SHOP_BOUNDS_H

#include "checker/tokens.h"
#include "model/assembly/problem.h"

/* The plant has a schedule, and the bound has been read. */
void check_shop_bound(tokens *in, const problem *p, arena *memory);

#endif
