/* A shop under one objective, in the form that is easiest to solve. */
#ifndef KITBOUND_MODEL_SHOP_REDUCTION_H
#define KITBOUND_MODEL_SHOP_REDUCTION_H

#include "model/objective.h"
#include "model/shop/shop.h"

/* A time t of the reduced shop is origin + t * time_unit in the given one, and costs scale by the
 * same unit. Each operation that takes no time has a machine of its own. */
typedef struct {
    shop reduced;
    int64_t origin;
    int64_t time_unit;
} shop_reduction;

/* False when memory runs out; free the reduced shop either way. */
bool shop_reduce(const shop *given, const objective *goal, shop_reduction *reduction);

/* Makes the shop that stands for a plant, which has SHOP_MAX_OPERATIONS operations at most. False
 * when memory runs out; free the shop either way. */
bool shop_of_plant(const problem *p, shop *s);

void shop_restore_times(const shop_reduction *reduction, const int64_t *reduced, int64_t *given);

#endif
