#include "solve/session.h"

#include "base/error.h"
#include "methods/free_orders.h"
#include "planning/summary.h"
#include "solve/job_order.h"

#include <stdlib.h>

static const problem_driver *driver_for(const kb_instance *instance) {
    return instance_has_problem(instance) ? &assembly_driver : &just_in_time_driver;
}

kb_code session_open(solve_session *session, exact_search *search, const kb_instance *instance,
                     const kb_options *options, kb_error *error) {
    double called_at = monotonic_seconds();
    *session = (solve_session){.search = search,
                               .space = {.instance = instance, .watch = &session->tracker.watch},
                               .result = calloc(1, sizeof(kb_result))};
    workspace *space = &session->space;
    kb_code code = objective_choose(instance, options, &space->goal, error);
    code = code == KB_OK ? method_choose(instance, options, &session->chosen, error) : code;
    if (code != KB_OK) {
        return code;
    }
    tracker_start(&session->tracker, options, called_at, instance_operations(instance));
    if (session->result == NULL || !driver_for(instance)->prepare(space)) {
        return out_of_memory(error);
    }
    session->tracker.solve = session;
    session->tracker.cost_unit = space->cost_unit;
    session->tracker.cost_divisor = frame_cost_divisor(&instance->frame, space->goal);
    session->tracker.part = instance->is_part ? instance : NULL;
    session->tracker.costs_add_up = space->goal->cost != COST_GREATEST;
    session->result->source = instance->source;
    session->result->notes = &instance->notes;
    session->result->reading = &instance->reading;
    session->result->outcome = (kb_outcome){
        .objective = space->goal->name, .method = session->chosen->info.name, .threads = 1};
    session->result->method_is_exact = method_is_exact(session->chosen);
    return KB_OK;
}

kb_code session_run(const solve_session *session, const method *chosen, const kb_options *options,
                    workspace *space, kb_error *error) {
    method_run run = {chosen, space, (uint64_t)option_number(options, OPTION_SEED), {0}};
    kb_code code = method_parameters_read(&chosen->info, options, run.parameters, error);
    code = code == KB_OK ? method_check_features(chosen, space, options, error) : code;
    if (code != KB_OK) {
        return code;
    }
    if (method_is_exact(chosen)) {
        return session->search(&run, options, session->result, error);
    }
    return chosen->run(&run) ? KB_OK : out_of_memory(error);
}

bool workspace_offer_order(workspace *space, const int *order) {
    return driver_for(space->instance)->take_order(space, order);
}

kb_code workspace_take_order(workspace *space, const text_list *names, const char *label,
                             kb_error *error) {
    int order[PROBLEM_MAX_JOBS];
    kb_code code = job_order_read(space->instance, names, label, order, error);
    return code != KB_OK || workspace_offer_order(space, order) ? code : out_of_memory(error);
}

/* Describes a bug, or returns NULL. The plan was timed afresh, from the instance's own values. */
static const char *contradiction_in(const workspace *space, const schedule *plan) {
    bool seen[PROBLEM_MAX_JOBS] = {false};
    wide_int cost = 0;
    for (size_t position = 0; position < plan->job_count; position++) {
        const scheduled_job *each = &plan->jobs[position];
        if (seen[each->job]) {
            return "the schedule has a job twice";
        }
        seen[each->job] = true;
        if (each->end > each->deadline) {
            return "the schedule misses a hard deadline";
        }
        cost = plan->costs_add_up ? cost + each->cost : max64((int64_t)cost, each->cost);
    }
    if (plan->job_count > 0 && cost != (wide_int)space->watch->value * space->cost_unit.units) {
        return "the schedule does not cost what is claimed";
    }
    return space->watch->is_contradicted ? "a lower bound is above the cost of a schedule"
                                         : plan->fault;
}

static kb_code finish(solve_session *session, kb_error *error) {
    kb_result *result = session->result;
    if (!driver_for(session->space.instance)->report(&session->space, result)) {
        return out_of_memory(error);
    }
    result->plan.frame = &session->space.instance->frame;
    result->plan.cost_divisor = session->tracker.cost_divisor;
    const char *bug = contradiction_in(&session->space, &result->plan);
    if (bug != NULL) {
        return FAIL(error, KB_ERROR_INTERNAL, "%s: internal error: %s; please report this file",
                    result->source, bug);
    }
    const workspace *space = &session->space;
    if (!space->instance->is_part &&
        !brief_on_schedule(space->instance, space->goal, &result->plan)) {
        return out_of_memory(error);
    }
    tracker_finish(&session->tracker, result);
    return KB_OK;
}

void session_free(solve_session *session) {
    kb_result_free(session->result);
    workspace_free_schedules(&session->space);
    assembly_reduction_free(&session->space.reduction);
    shop_free(&session->space.shop.reduced);
}

kb_code session_close(solve_session *session, kb_code code, kb_result **result, kb_error *error) {
    code = code == KB_OK ? finish(session, error) : code;
    *result = NULL;
    if (code == KB_OK) {
        *result = session->result;
        session->result = NULL;
    }
    session_free(session);
    return code;
}

kb_code solve_instance(exact_search *search, const kb_instance *instance, const kb_options *options,
                       kb_result **result, kb_error *error) {
    solve_session session;
    kb_code code = session_open(&session, search, instance, options, error);
    bool has_start = code == KB_OK && option_given(options, OPTION_START);
    if (has_start && !session.chosen->takes_start) {
        code = FAIL(error, KB_ERROR_OPTION, "the method %s builds its own order: drop --start",
                    session.chosen->info.name);
    } else if (has_start) {
        code = workspace_take_order(&session.space, option_list(options, OPTION_START), "--start",
                                    error);
    }
    if (code == KB_OK) {
        code = session_run(&session, session.chosen, options, &session.space, error);
    }
    return session_close(&session, code, result, error);
}
