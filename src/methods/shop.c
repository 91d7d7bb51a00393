/* The methods for single machines and job shops. */
#include "methods/free_orders.h"
#include "model/shop/timing.h"

/* A copy of the shop, since other threads may be solving the instance under another objective. */
static bool prepare(workspace *space) {
    const shop_instance *given = &space->instance->just_in_time;
    bool reduced = shop_reduce(&given->values, space->goal, &space->shop);
    space->cost_unit = (kb_decimal){space->shop.time_unit, shop_cost_decimals(given)};
    space->found.status = SHOP_UNTRIED;
    space->reduction.reduced.properties = PLAIN_PROBLEM;
    return reduced;
}

static bool take_order(workspace *space, const int *order) {
    space->found = shop_time_order(&space->shop.reduced, order, space->watch, space->starts);
    return space->found.status != SHOP_OUT_OF_MEMORY;
}

static void explain_failure(const shop_instance *instance, shop_outcome found,
                            kb_outcome *outcome) {
    static const kb_reason reasons[] = {[SHOP_PATH_TOO_LONG] = KB_REASON_PATH_TOO_LONG,
                                        [SHOP_MACHINE_OVERLOADED] = KB_REASON_MACHINE_OVERLOADED,
                                        [SHOP_NO_ORDER_FITS] = KB_REASON_NO_ORDER_FITS,
                                        [SHOP_UNKNOWN] = KB_REASON_NONE_FOUND};
    outcome->status = found.status == SHOP_UNKNOWN ? KB_STATUS_UNKNOWN : KB_STATUS_INFEASIBLE;
    outcome->reason = reasons[found.status];
    outcome->late_product = text_at(&instance->operation_names, (size_t)found.product);
    if (found.status == SHOP_MACHINE_OVERLOADED) {
        outcome->overloaded_machine =
            text_at(&instance->machine_names,
                    (size_t)instance->values.operations[found.overloading].machine);
    }
}

static bool report(workspace *space, kb_result *result) {
    const kb_instance *instance = space->instance;
    bool is_scheduled = space->found.status == SHOP_SCHEDULED;
    if (!is_scheduled) {
        explain_failure(&instance->just_in_time, space->found, &result->outcome);
    }
    int64_t starts[SHOP_MAX_OPERATIONS];
    shop_restore_times(&space->shop, space->starts, starts);
    return shop_schedule(&instance->just_in_time, instance->kind, is_scheduled ? starts : NULL,
                         &result->plan);
}

const problem_driver just_in_time_driver = {prepare, take_order, report};

bool run_shop_method(const method_run *run) {
    workspace *space = run->space;
    if (workspace_has_plan(space)) {
        return workspace_improve_plan(space, run->chosen->just_in_time, run->parameters, run->seed);
    }
    space->found = shop_solve(&space->shop.reduced, run->chosen->just_in_time, run->parameters,
                              run->seed, space->watch, space->starts);
    return space->found.status != SHOP_OUT_OF_MEMORY;
}
