#include "api/solve_shop.h"

#include "api/method_choice.h"
#include "api/method_parameters.h"
#include "api/objective_choice.h"
#include "api/progress.h"
#include "model/error.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const kb_instance *instance;
    const objective *goal;
    const method *chosen;
    double parameters[MOST_PARAMETERS];
    progress_tracker tracker;
} shop_request;

static kb_code check_options_apply(const kb_instance *instance, const kb_options *options,
                                   kb_error *error) {
    if (option_number(options, OPTION_CERTIFY)) {
        return FAIL(error, KB_ERROR_OPTION, "%s: only two-stage assembly has certificates",
                    instance->source);
    }
    static const option_id assembly_only[] = {OPTION_START, OPTION_DIRECTION, OPTION_CHECKPOINT};
    for (size_t i = 0; i < sizeof assembly_only / sizeof *assembly_only; i++) {
        if (option_given(options, assembly_only[i])) {
            return FAIL(error, KB_ERROR_OPTION, "%s: --%s is not for the %s problem",
                        instance->source, option_row_of(assembly_only[i])->info.name,
                        problem_names[instance->kind]);
        }
    }
    return KB_OK;
}

static kb_code read_request(const kb_options *options, shop_request *request, kb_error *error) {
    const kb_instance *instance = request->instance;
    kb_code code = check_options_apply(instance, options, error);
    if (code == KB_OK) {
        code = objective_choose(instance, options, &request->goal, error);
    }
    if (code == KB_OK) {
        code = method_choose(instance, options, &request->chosen, error);
    }
    return code == KB_OK
               ? method_parameters_read(&request->chosen->info, options, request->parameters, error)
               : code;
}

/* On a copy of the shop, since other threads may be solving the instance under another objective.
 */
static shop_outcome run_method(shop_request *request, int64_t *starts) {
    const shop *given = &request->instance->just_in_time.values;
    shop copy;
    if (!shop_init(&copy, given->count, given->machines)) {
        return (shop_outcome){.status = SHOP_OUT_OF_MEMORY};
    }
    memcpy(copy.operations, given->operations, (size_t)given->count * sizeof *copy.operations);
    if (!request->goal->uses_tardiness_rates) {
        shop_forbid_lateness(&copy);
    }
    uint64_t seed = (uint64_t)option_number(request->tracker.options, OPTION_SEED);
    shop_outcome found = shop_solve(&copy, request->chosen->just_in_time, request->parameters, seed,
                                    &request->tracker.watch, starts);
    shop_free(&copy);
    return found;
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

/* False when memory runs out. */
static bool fill_result(shop_request *request, kb_result *result) {
    const kb_instance *instance = request->instance;
    int64_t starts[SHOP_MAX_OPERATIONS];
    shop_outcome found = run_method(request, starts);
    bool is_scheduled = found.status == SHOP_SCHEDULED;
    if (found.status == SHOP_OUT_OF_MEMORY ||
        !shop_schedule(&instance->just_in_time, instance->kind, is_scheduled ? starts : NULL,
                       &result->plan)) {
        return false;
    }
    result->source = instance->source;
    result->outcome = (kb_outcome){
        .objective = request->goal->name, .method = request->chosen->info.name, .threads = 1};
    tracker_finish(&request->tracker, result);
    if (!is_scheduled) {
        explain_failure(&instance->just_in_time, found, &result->outcome);
    }
    return true;
}

kb_code solve_shop(const kb_instance *instance, const kb_options *options, kb_result **result,
                   kb_error *error) {
    const shop_instance *given = &instance->just_in_time;
    shop_request request = {.instance = instance};
    tracker_start(&request.tracker, options, (kb_decimal){1, shop_cost_decimals(given)},
                  monotonic_seconds(), (size_t)given->values.count);
    *result = NULL;
    kb_code code = read_request(options, &request, error);
    if (code != KB_OK) {
        return code;
    }
    *result = calloc(1, sizeof **result);
    if (*result == NULL || !fill_result(&request, *result)) {
        kb_result_free(*result);
        *result = NULL;
        return out_of_memory(error);
    }
    return KB_OK;
}
