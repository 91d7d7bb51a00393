/* The validator through which every schedule of a plant goes, however it was found. */
#ifndef KITBOUND_MODEL_PLANT_VALIDATION_H
#define KITBOUND_MODEL_PLANT_VALIDATION_H

#include "model/plant/plan.h"

/* Says why the plant could not work the plan, or else returns NULL and gives the plan's cost. It
 * trusts only that `order` has each operation once, and that the stations exist. Where the shop
 * requires one order, that is the order of the jobs in the list. */
const char *plant_validate(const problem *p, const plant_plan *plan, int64_t *cost);

#endif
