/* A just-in-time instance as the user gave it, and the way from start times to a `schedule`. */
#ifndef KITBOUND_MODEL_SHOP_INSTANCE_H
#define KITBOUND_MODEL_SHOP_INSTANCE_H

#include "model/schedule.h"
#include "model/shop/shop.h"

typedef struct {
    /* Times in units of 10^-time_decimals and rates in units of 10^-rate_decimals. It allows
     * lateness if tardiness rates were given. */
    shop values;
    int time_decimals;
    int rate_decimals;
    text_list operation_names;
    text_list machine_names;
} shop_instance;

void shop_instance_free(shop_instance *instance);

/* The digest covers all values of the instance, but not its names. */
uint64_t shop_digest(const shop_instance *instance);

static inline int shop_cost_decimals(const shop_instance *instance) {
    return instance->time_decimals + instance->rate_decimals;
}

/* Without `starts` the plan is empty. False when memory runs out; free the plan either way. */
bool shop_schedule(const shop_instance *instance, problem_kind kind, const int64_t *starts,
                   schedule *plan);

#endif
