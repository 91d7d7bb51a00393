/* The methods for single machines and job shops. */
#include "methods/method.h"

#include <string.h>

/* A copy of the shop, since other threads may be solving the instance under another objective. */
static bool prepare(workspace *space) {
    const shop *given = &space->instance->just_in_time.values;
    space->cost_unit = (kb_decimal){1, shop_cost_decimals(&space->instance->just_in_time)};
    space->operations = (size_t)given->count;
    if (!shop_init(&space->shop, given->count, given->machines)) {
        return false;
    }
    memcpy(space->shop.operations, given->operations, space->operations * sizeof(operation));
    if (!space->goal->uses_tardiness_rates) {
        shop_forbid_lateness(&space->shop);
    }
    return true;
}

static void explain_failure(const shop_instance *instance, shop_outcome found,
                            kb_outcome *outcome) {
    static const kb_reason reasons[] = {[SHOP_PATH_TOO_LONG] = KB_REASON_PATH_TOO_LONG,
                                        [SHOP_MACHINE_OVERLOADED] = KB_REASON_MACHINE_OVERLOADED,
                                        [SHOP_UNKNOWN] = KB_REASON_NONE_FOUND};
    outcome->status = found.status == SHOP_UNKNOWN ? KB_STATUS_UNKNOWN : KB_STATUS_INFEASIBLE;
    outcome->reason = reasons[found.status];
    outcome->late_product = text_at(&instance->operation_names, (size_t)found.product);
    if (found.status == SHOP_MACHINE_OVERLOADED) {
        outcome->overloaded_machine = text_at(&instance->machine_names, (size_t)found.machine);
    }
}

static bool report(const workspace *space, kb_result *result) {
    const kb_instance *instance = space->instance;
    bool is_scheduled = space->found.status == SHOP_SCHEDULED;
    if (!is_scheduled) {
        explain_failure(&instance->just_in_time, space->found, &result->outcome);
    }
    return shop_schedule(&instance->just_in_time, instance->kind,
                         is_scheduled ? space->starts : NULL, &result->plan);
}

const problem_driver just_in_time_driver = {prepare, report};

bool run_shop_method(const method_run *run) {
    workspace *space = run->space;
    space->found = shop_solve(&space->shop, run->chosen->just_in_time, run->parameters, run->seed,
                              space->watch, space->starts);
    return space->found.status != SHOP_OUT_OF_MEMORY;
}
