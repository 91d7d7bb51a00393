#include "solve/planner.h"

#include "base/error.h"
#include "options/reading.h"
#include "planning/closeness.h"
#include "planning/fixed_work.h"
#include "planning/summary.h"

/* The search leaves this share of its time for getting close to the previous plan. */
static const double CLOSENESS_SHARE = 0.1;

/* A certificate or a start would be for the open part, which the user never sees. */
static kb_code check_options(const kb_options *options, kb_error *error) {
    if (option_given(options, OPTION_FREEZE_UNTIL) && !option_given(options, OPTION_PREVIOUS)) {
        return FAIL(error, KB_ERROR_OPTION, "--freeze-until needs --previous");
    }
    if (option_number(options, OPTION_CERTIFY) || option_given(options, OPTION_START)) {
        return FAIL(error, KB_ERROR_OPTION, "--%s goes neither with --previous nor with a promise",
                    option_given(options, OPTION_START) ? "start" : "certificate");
    }
    return KB_OK;
}

static kb_code follow_previous(planner *self, const kb_instance *instance, const objective *goal,
                               kb_error *error) {
    previous_request request = {option_text(self->options, OPTION_PREVIOUS),
                                option_text(self->options, OPTION_FREEZE_UNTIL),
                                options_for_reading(self->options).order};
    kb_code code = previous_plan_read(request, instance, &self->previous, error);
    code = code == KB_OK
               ? history_init(&self->history, &self->previous, instance, goal, &self->view, error)
               : code;
    return code == KB_OK ? view_fix_work(&self->view, &self->history, error) : code;
}

kb_code planner_open(planner *self, exact_search *search, const kb_instance *instance,
                     const kb_options *options, kb_error *error) {
    *self = (planner){search, options, .began_at = monotonic_seconds() - options->seconds_spent};
    const objective *goal = NULL;
    kb_code code = check_options(options, error);
    code = code == KB_OK ? objective_choose(instance, options, &goal, error) : code;
    if (code == KB_OK && option_given(options, OPTION_PREVIOUS)) {
        code = follow_previous(self, instance, goal, error);
    } else if (code == KB_OK && !view_init(&self->view, instance, goal, (unit_refinement){0, 1})) {
        code = out_of_memory(error);
    }
    return code != KB_OK || timer_init(&self->timer, &self->view) ? code : out_of_memory(error);
}

void planner_close(planner *self) {
    view_free(&self->view);
    previous_plan_free(&self->previous);
}

bool planner_new_plan(planner *self, view_plan *plan) {
    bool has_room = view_plan_init(plan, &self->view);
    plan->worth.overrun = INT64_MAX;
    return has_room;
}

static double seconds_left(const planner *self) {
    if (self->is_interrupted) {
        return 0;
    }
    return option_given(self->options, OPTION_TIME_LIMIT)
               ? fmax(option_real(self->options, OPTION_TIME_LIMIT) -
                          (monotonic_seconds() - self->began_at),
                      0)
               : (double)INFINITY;
}

static kb_options options_for_part(const planner *self, int aim, double seconds) {
    kb_options options = *self->options;
    const objective *goal = self->view.goal;
    options.seconds_spent = monotonic_seconds() - self->began_at;
    if (isfinite(seconds)) {
        option_override_real(&options, OPTION_TIME_LIMIT, options.seconds_spent + seconds);
    }
    if (aim != NO_JOB) {
        goal = objective_called("max-lateness");
        option_forget(&options, OPTION_METHOD);
        option_forget(&options, OPTION_PARAMETERS);
        option_forget(&options, OPTION_DIRECTION);
        option_forget(&options, OPTION_GAP);
    }
    option_override(&options, OPTION_OBJECTIVE, goal - objective_at(0));
    return options;
}

/* The result outlives the part, so it must refer to the whole instance's copy of a name. */
static const char *name_among(const text_list *names, const char *name) {
    return name != NULL ? text_list_find(names, name) : NULL;
}

static bool take_schedule(planner *self, const open_part *part, int aim, kb_result *result,
                          view_plan *plan) {
    const plant_view *view = &self->view;
    view_plan found;
    if (!planner_new_plan(self, &found)) {
        return false;
    }
    if (result->progress.has_schedule) {
        view_plan_from_schedule(&self->timer, part->link, &result->plan, &found);
    }
    bool is_kept =
        aim == NO_JOB || !plan_is_feasible(plan) || !plan_is_feasible(&found)
            ? worth_is_better(plan->worth, found.worth)
            : plan_finish(view->site, plan->times, aim) < plan_finish(view->site, found.times, aim);
    if (!is_kept) {
        view_plan_copy(view, plan, &found);
    }
    schedule_free(&result->plan);
    kb_outcome *outcome = &result->outcome;
    outcome->late_product = name_among(instance_job_names(view->instance), outcome->late_product);
    outcome->overloaded_machine =
        name_among(instance_machine_names(view->instance), outcome->overloaded_machine);
    result->notes = &view->instance->notes;
    result->reading = &view->instance->reading;
    self->nodes += result->progress.nodes;
    self->is_interrupted |= outcome->stopped_by == KB_STOP_INTERRUPT;
    return true;
}

kb_code planner_solve(planner *self, planner_task task, view_plan *plan, kb_result **result,
                      kb_error *error) {
    bool stays_close = task.stays_close && self->history.previous != NULL;
    double seconds = task.share * seconds_left(self);
    double stop_at = monotonic_seconds() + seconds;
    open_part part;
    *result = NULL;
    kb_code code = open_part_init(&part, &self->view, task.aim, error);
    if (code == KB_OK) {
        kb_options options =
            options_for_part(self, task.aim, seconds * (1 - stays_close * CLOSENESS_SHARE));
        code = solve_instance(self->search, &part.instance, &options, result, error);
    }
    if (code == KB_OK && !take_schedule(self, &part, task.aim, *result, plan)) {
        code = out_of_memory(error);
    }
    open_part_free(&part);
    if (code == KB_OK && stays_close &&
        !plan_stay_close(&self->view, &self->timer, &self->history,
                         self->is_interrupted ? 0 : stop_at, plan)) {
        code = out_of_memory(error);
    }
    return code;
}

/* The plan was costed afresh, on the whole instance. */
static kb_code state_cost(const view_plan *plan, kb_result *result, kb_error *error) {
    kb_outcome *outcome = &result->outcome;
    int64_t cost = plan->worth.cost;
    if (!plan_is_feasible(plan) || cost < result->bound ||
        outcome->status == KB_STATUS_INFEASIBLE) {
        return FAIL(
            error, KB_ERROR_INTERNAL,
            "%s: internal error: the plan and the search's bound disagree; please report this file",
            result->source);
    }
    result->progress.has_schedule = true;
    result->progress.value = decimal_trim(schedule_cost(&result->plan, cost));
    result->progress.gap = relative_gap(cost, result->bound);
    outcome->status = cost == result->bound ? KB_STATUS_OPTIMAL : KB_STATUS_FEASIBLE;
    outcome->stopped_by = cost == result->bound ? KB_STOP_FINISHED : outcome->stopped_by;
    outcome->limited_by_memory &= cost != result->bound;
    outcome->reason = KB_REASON_SCHEDULED;
    outcome->late_product = outcome->overloaded_machine = NULL;
    return KB_OK;
}

kb_code planner_present(planner *self, const view_plan *plan, kb_result *result, kb_error *error) {
    plant_view *view = &self->view;
    schedule *made = &result->plan;
    const view_plan *shown = plan_is_feasible(plan) ? plan : NULL;
    bool has_room = view_schedule(view, shown, made) &&
                    brief_on_plan(view, &self->timer, shown, made) &&
                    (shown == NULL || self->history.previous == NULL ||
                     brief_on_history(&self->history, view, made));
    time_frame *frame = has_room ? ARENA_ARRAY(&made->brief.memory, time_frame, 1) : NULL;
    if (frame == NULL) {
        return out_of_memory(error);
    }
    *frame = view->frame;
    made->frame = frame;
    made->brief.own_plant = view->site;
    view->site = NULL;
    result->progress.nodes = self->nodes;
    result->progress.seconds = monotonic_seconds() - self->began_at;
    return shown != NULL || result->progress.has_schedule ? state_cost(plan, result, error) : KB_OK;
}

kb_code solve_with(exact_search *search, const kb_instance *instance, const kb_options *options,
                   kb_result **result, kb_error *error) {
    options = options_or_defaults(options);
    if (!option_given(options, OPTION_PREVIOUS) && !option_given(options, OPTION_FREEZE_UNTIL)) {
        return solve_instance(search, instance, options, result, error);
    }
    planner self;
    view_plan plan;
    *result = NULL;
    kb_code code = planner_open(&self, search, instance, options, error);
    code = code != KB_OK || planner_new_plan(&self, &plan) ? code : out_of_memory(error);
    code = code == KB_OK
               ? planner_solve(&self, (planner_task){NO_JOB, 1, true}, &plan, result, error)
               : code;
    code = code == KB_OK ? planner_present(&self, &plan, *result, error) : code;
    planner_close(&self);
    if (code != KB_OK) {
        kb_result_free(*result);
        *result = NULL;
    }
    return code;
}
