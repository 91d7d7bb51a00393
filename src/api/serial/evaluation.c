#include "kitbound/evaluation.h"

#include "base/error.h"
#include "heuristics/assembly/stations.h"
#include "model/shop/timing.h"
#include "solve/job_order.h"
#include "solve/session.h"

#include <math.h>
#include <stdlib.h>

static const char LABEL[] = "the order";

struct kb_evaluator {
    solve_session session; /* never run: it holds the instance as the methods see it */
    text_index names;
};

kb_code kb_evaluator_new(const kb_instance *instance, const kb_options *options,
                         kb_evaluator **evaluator, kb_error *error) {
    *evaluator = NULL;
    kb_evaluator *made = calloc(1, sizeof *made);
    kb_code code = made != NULL && text_index_init(&made->names, instance_job_names(instance))
                       ? job_order_applies(instance, "an order of jobs", error)
                       : out_of_memory(error);
    if (code == KB_OK) {
        code = session_open(&made->session, NULL, instance, options_or_defaults(options), error);
    }
    if (code == KB_OK) {
        *evaluator = made;
    } else {
        kb_evaluator_free(made);
    }
    return code;
}

void kb_evaluator_free(kb_evaluator *evaluator) {
    if (evaluator != NULL) {
        session_free(&evaluator->session);
        text_index_free(&evaluator->names);
        free(evaluator);
    }
}

static kb_cost cost_of(const solve_session *session, int64_t cost) {
    return cost < session->tracker.watch.ceiling
               ? (kb_cost){true, tracker_true_cost(&session->tracker, cost)}
               : (kb_cost){0};
}

/* The search's cost equals the greatest lateness only if the sequence has the job that is due
 * first. */
static kb_code find_greatest_lateness(const solve_session *session, const int *order, int count,
                                      const int64_t *ends, kb_cost *cost, kb_error *error) {
    const assembly_reduction *reduction = &session->space.reduction;
    int64_t greatest = INT64_MIN;
    for (int position = 0; position < count; position++) {
        int64_t due = assembly_costed_dues(reduction->instance)[order[position]];
        if (due != NEVER) {
            greatest = max64(greatest, ends[position] - due / reduction->time_unit);
        }
    }
    if (greatest == INT64_MIN) {
        return FAIL(error, KB_ERROR_OPTION,
                    "%s: the objective %s needs a job with a due date in %s",
                    session->space.instance->source, session->space.goal->name, LABEL);
    }
    cost->value = tracker_worth(&session->tracker, greatest);
    return KB_OK;
}

/* Gives the finishes on the clock by which lateness counts. False when memory runs out. */
static bool time_in_plant(const problem *p, const int *order, int count, int64_t *ends,
                          int64_t *cost) {
    int choices[PROBLEM_MAX_JOBS];
    bool has_room = stations_choose(p, order, count, choices);
    *cost = plant_evaluate(p, order, count, choices, ends, NULL);
    for (int position = 0; position < count; position++) {
        ends[position] = time_of_uptime(plant_lateness_clock(p->plant), ends[position]);
    }
    return has_room;
}

static kb_code cost_assembly(const solve_session *session, const int *order, int count,
                             kb_cost *cost, kb_error *error) {
    const objective *goal = session->space.goal;
    problem part = session->space.reduction.reduced;
    int64_t ends[PROBLEM_MAX_JOBS];
    int64_t total = 0;
    if (part.plant == NULL) {
        part.jobs = count;
        total = problem_evaluate(&part, order, ends);
    } else if (!time_in_plant(&part, order, count, ends, &total)) {
        return out_of_memory(error);
    }
    *cost = cost_of(session, total);
    return cost->is_feasible && goal->cost == COST_GREATEST && goal->uses_due_dates
               ? find_greatest_lateness(session, order, count, ends, cost, error)
               : KB_OK;
}

static kb_code cost_single_machine(const solve_session *session, const int *order, int count,
                                   kb_cost *cost, kb_error *error) {
    const shop *whole = &session->space.shop.reduced;
    if (count == 0) {
        *cost = cost_of(session, 0);
        return KB_OK;
    }
    shop part;
    if (!shop_init(&part, count, whole->machines)) {
        return out_of_memory(error);
    }
    part.allows_lateness = whole->allows_lateness;
    int in_turn[SHOP_MAX_OPERATIONS];
    for (int position = 0; position < count; position++) {
        part.operations[position] = whole->operations[order[position]];
        in_turn[position] = position;
    }
    monitor watch;
    monitor_init(&watch, &(monitor_settings){.time_limit = (double)INFINITY});
    int64_t starts[SHOP_MAX_OPERATIONS];
    shop_status status = shop_time_order(&part, in_turn, &watch, starts).status;
    shop_free(&part);
    *cost = cost_of(session, watch.value);
    return status == SHOP_OUT_OF_MEMORY ? out_of_memory(error) : KB_OK;
}

static kb_code cost_order(const solve_session *session, const int *order, size_t count,
                          kb_cost *cost, kb_error *error) {
    return instance_has_problem(session->space.instance)
               ? cost_assembly(session, order, (int)count, cost, error)
               : cost_single_machine(session, order, (int)count, cost, error);
}

static kb_code evaluate(const kb_evaluator *evaluator, const char *const *jobs, size_t count,
                        bool needs_all, kb_cost *cost, kb_error *error) {
    const solve_session *session = &evaluator->session;
    const kb_instance *instance = session->space.instance;
    int order[PROBLEM_MAX_JOBS];
    kb_code code =
        job_order_find(instance, &evaluator->names, jobs, count, needs_all, LABEL, order, error);
    return code == KB_OK ? cost_order(session, order, count, cost, error) : code;
}

kb_code kb_evaluate(const kb_evaluator *evaluator, const char *const *jobs, size_t count,
                    kb_cost *cost, kb_error *error) {
    return evaluate(evaluator, jobs, count, true, cost, error);
}

kb_code kb_evaluate_part(const kb_evaluator *evaluator, const char *const *jobs, size_t count,
                         kb_cost *cost, kb_error *error) {
    return evaluate(evaluator, jobs, count, false, cost, error);
}

kb_code kb_evaluate_orders(const kb_evaluator *evaluator, const kb_orders *orders, kb_cost *costs,
                           kb_error *error) {
    const solve_session *session = &evaluator->session;
    const kb_instance *instance = session->space.instance;
    int order[PROBLEM_MAX_JOBS];
    kb_code code = KB_OK;
    for (size_t i = 0; code == KB_OK && i < orders->count; i++) {
        const int64_t *jobs = orders->length > 0 ? orders->jobs + i * orders->length : NULL;
        bool needs_all = !orders->are_partial;
        code = job_order_take(instance, jobs, orders->length, needs_all, LABEL, order, error);
        if (code == KB_OK) {
            code = cost_order(session, order, orders->length, &costs[i], error);
        } else if (orders->count > 1) {
            /* Writing a label takes as long as costing an order, so only a fault gets one. */
            char label[64];
            snprintf(label, sizeof label, "the order at index %zu", i);
            job_order_take(instance, jobs, orders->length, needs_all, label, order, error);
        }
    }
    return code;
}
