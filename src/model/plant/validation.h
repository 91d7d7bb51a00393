/* Whether a plant can work a schedule, judged from its starts and stations alone. It shares nothing
 * with the code that times an order. */
#ifndef KITBOUND_MODEL_PLANT_VALIDATION_H
#define KITBOUND_MODEL_PLANT_VALIDATION_H

#include "model/plant/state.h"

/* Each station takes its operations in the order of `sequence`, which has every job once. Returns
 * NULL and gives the cost, or says what is wrong. Starts may not exceed the working horizon. */
const char *plant_validate(const problem *p, const int *sequence, const operation_times *times,
                           int64_t *cost);

#endif
