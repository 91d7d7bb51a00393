/* Solves that work on a view of the instance: from a previous plan, or for a promise. */
#ifndef KITBOUND_SOLVE_PLANNER_H
#define KITBOUND_SOLVE_PLANNER_H

#include "planning/history.h"
#include "planning/open_part.h"
#include "solve/session.h"

typedef struct {
    exact_search *search;
    const kb_options *options;
    double began_at;
    bool is_interrupted;
    int64_t nodes; /* of all searches so far */
    previous_plan previous;
    plan_history history; /* all zero without a previous plan */
    plant_view view;
    plan_timer timer;
} planner;

/* The planner must stay where it is. Close it whether or not this succeeds. */
kb_code planner_open(planner *self, exact_search *search, const kb_instance *instance,
                     const kb_options *options, kb_error *error);
void planner_close(planner *self);

/* Makes a plan that has no schedule yet. False when memory runs out. */
bool planner_new_plan(planner *self, view_plan *plan);

static inline bool plan_is_feasible(const view_plan *plan) {
    return plan->worth.overrun == 0;
}

typedef struct {
    int aim;          /* the job to finish soonest, or NO_JOB to minimise the cost */
    double share;     /* of the time that is left */
    bool stays_close; /* to the previous plan, if there is one */
} planner_task;

/* Solves the view's open work. The plan is replaced unless it is better than what is found. The
 * result has the search's outcome and bound, and no schedule. Free it either way. */
kb_code planner_solve(planner *self, planner_task task, view_plan *plan, kb_result **result,
                      kb_error *error);

/* Gives the result of a solve for the cost its plan and briefing. Only planner_close may follow. */
kb_code planner_present(planner *self, const view_plan *plan, kb_result *result, kb_error *error);

/* Solves the instance with the method that the options name, from their previous plan if they have
 * one. */
kb_code solve_with(exact_search *search, const kb_instance *instance, const kb_options *options,
                   kb_result **result, kb_error *error);

#endif
