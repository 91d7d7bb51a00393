/* The best plan without the job gives every other job a limit: its due date, or its finish there if
 * that is later. The promise is the job's earliest finish under those limits as hard deadlines.
 * Each earlier date is the cheapest plan with that one deadline. */
#include "solve/promise.h"

#include "base/error.h"
#include "base/name_forms.h"
#include "kitbound/names.h"
#include "model/order.h"
#include "solve/planner.h"

/* Between the promise and the earliest finish of all, dates are tried in so many equal steps. */
enum { STEPS = MOST_PROMISED_DATES - 2 };

typedef struct {
    planner base;
    int job;
    int64_t *limits; /* by job, as is the next */
    bool *is_left_out;
    view_plan plan; /* it keeps the promise */
    kb_result *result;
    arena memory; /* for the lists of the dates */
    int64_t bound;
    int date_count;
    promised_date dates[MOST_PROMISED_DATES];
    kb_error *error;
} promise_search;

static kb_code find_job(promise_search *self, const char *name) {
    const plant_view *view = &self->base.view;
    const char *meant = NULL;
    self->job = NO_JOB;
    for (int job = 0; job < view->site->job_count; job++) {
        self->job = names_look_same(view_job_name(view, job), name) ? job : self->job;
        meant = kb_likelier_name(name, view_job_name(view, job), meant);
    }
    const char *source = view->instance->source;
    if (self->job == NO_JOB) {
        return FAIL(self->error, KB_ERROR_OPTION,
                    "%s: there is no job \"%.100s\" to plan%s%.100s%s", source, name,
                    meant != NULL ? "; did you mean " : "", meant != NULL ? meant : "",
                    meant != NULL ? "?" : "");
    }
    return view->jobs[self->job].is_planned
               ? KB_OK
               : FAIL(self->error, KB_ERROR_OPTION,
                      "%s: in the previous plan, \"%.100s\" is finished already", source, name);
}

static int64_t finish_in(const promise_search *self, const view_plan *plan, int job) {
    return plan_finish(self->base.view.site, plan->times, job);
}

static kb_code solve(promise_search *self, planner_task task, view_plan *plan) {
    kb_result_free(self->result);
    return planner_solve(&self->base, task, plan, &self->result, self->error);
}

static void set_limits(promise_search *self, bool protect_others, int64_t own) {
    plant_view *view = &self->base.view;
    for (int job = 0; job < view->site->job_count; job++) {
        view->jobs[job].limit = job == self->job ? own : protect_others ? self->limits[job] : NEVER;
    }
}

/* The jobs that have to follow the job cannot be made without it, so they are left out too. */
static void leave_job_out(promise_search *self) {
    plant_view *view = &self->base.view;
    const plant *site = view->site;
    for (const int *job = site->preceding_order; job < site->preceding_order + site->job_count;
         job++) {
        bool *is_out = &self->is_left_out[*job];
        *is_out = *job == self->job;
        for (int i = 0; i < site->jobs[*job].need_counts[FROM_FRONT]; i++) {
            *is_out |= self->is_left_out[site->jobs[*job].needs[FROM_FRONT][i]] &&
                       view_is_open(view, site->jobs[*job].assembly);
        }
        view->jobs[*job].is_planned &= !*is_out;
    }
}

/* Puts what was left out at the end of the plan, where it keeps all limits. */
static void put_job_last(promise_search *self) {
    plant_view *view = &self->base.view;
    const plant *site = view->site;
    view_plan *plan = &self->plan;
    for (const int *job = site->preceding_order; job < site->preceding_order + site->job_count;
         job++) {
        view->jobs[*job].is_planned |= self->is_left_out[*job];
        for (int o = site->jobs[*job].first; self->is_left_out[*job] && o < site->jobs[*job].end;
             o++) {
            if (view_is_open(view, o)) {
                plan->order[plan->count++] = o;
            }
        }
    }
    if (!plan_is_feasible(plan) || !timer_forward(&self->base.timer, plan, false)) {
        plan->worth.overrun = INT64_MAX;
    }
}

/* If the other jobs have no plan by themselves, there is nothing to promise. */
static kb_code plan_others(promise_search *self, bool *may_promise) {
    plant_view *view = &self->base.view;
    bool has_due_others = false;
    leave_job_out(self);
    for (int job = 0; job < view->site->job_count; job++) {
        has_due_others |= view->jobs[job].is_planned && view->jobs[job].due != NEVER;
    }
    kb_code code =
        has_due_others ? solve(self, (planner_task){NO_JOB, 0.25, true}, &self->plan) : KB_OK;
    bool has_plan = code == KB_OK && plan_is_feasible(&self->plan);
    for (int job = 0; job < view->site->job_count; job++) {
        self->limits[job] =
            has_plan && view->jobs[job].is_planned
                ? max64(view_on_time_until(view, job), finish_in(self, &self->plan, job))
                : NEVER;
    }
    *may_promise = has_plan || !has_due_others;
    set_limits(self, true, NEVER);
    put_job_last(self);
    return code;
}

static kb_code find_promise(promise_search *self) {
    const plant_view *view = &self->base.view;
    kb_code code = solve(self, (planner_task){self->job, 0.4, false}, &self->plan);
    if (code != KB_OK || !plan_is_feasible(&self->plan)) {
        return code;
    }
    self->bound = max64(uptime_until(plant_lateness_clock(view->site), self->result->bound), 0);
    set_limits(self, true, finish_in(self, &self->plan, self->job));
    code = solve(self, (planner_task){NO_JOB, 0.3, true}, &self->plan);
    int64_t finish = finish_in(self, &self->plan, self->job);
    self->dates[self->date_count++] = (promised_date){finish, .is_proven = finish <= self->bound};
    return code;
}

/* A date that costs no less than an earlier one is of no interest. */
static bool add_date(promise_search *self, const view_plan *plan) {
    const plant_view *view = &self->base.view;
    promised_date date = {finish_in(self, plan, self->job),
                          plan->worth.cost - self->plan.worth.cost,
                          plan->worth.cost == self->result->bound, 0,
                          ARENA_ARRAY(&self->memory, int, view->site->job_count)};
    for (int job = 0; date.hurt != NULL && job < view->site->job_count; job++) {
        if (job != self->job && view->jobs[job].is_planned &&
            finish_in(self, plan, job) > self->limits[job]) {
            date.hurt[date.hurt_count++] = view->jobs[job].name;
        }
    }
    while (self->date_count > 1 &&
           self->dates[self->date_count - 1].extra_cost >= date.extra_cost) {
        self->date_count--;
    }
    self->dates[self->date_count++] = date;
    return date.hurt != NULL;
}

static kb_code try_earlier_dates(promise_search *self, const view_plan *soonest) {
    const plant_view *view = &self->base.view;
    int64_t first = finish_in(self, soonest, self->job);
    int64_t keys[STEPS + 1] = {-view_on_time_until(view, self->job)};
    int order[STEPS + 1];
    for (int step = 0; step < STEPS; step++) {
        keys[step + 1] = -(first + (self->dates->finish - first) * step / STEPS);
    }
    order_by_key(order, STEPS + 1, keys);
    view_plan plan;
    kb_code code = planner_new_plan(&self->base, &plan) ? KB_OK : out_of_memory(self->error);
    for (int i = 0; code == KB_OK && i <= STEPS && !self->base.is_interrupted; i++) {
        int64_t date = -keys[order[i]];
        if (date >= first && date < self->dates[self->date_count - 1].finish) {
            set_limits(self, false, date);
            view_plan_copy(view, &plan, soonest);
            code = solve(self, (planner_task){NO_JOB, 1.0 / (STEPS + 1 - i), false}, &plan);
            code = code != KB_OK || add_date(self, &plan) ? code : out_of_memory(self->error);
        }
    }
    return code;
}

/* The result of the promise's own plan is put aside meanwhile. */
static kb_code price_earlier_dates(promise_search *self) {
    kb_result *kept = self->result;
    view_plan soonest;
    self->result = NULL;
    set_limits(self, false, NEVER);
    kb_code code = planner_new_plan(&self->base, &soonest)
                       ? solve(self, (planner_task){self->job, 0.2, false}, &soonest)
                       : out_of_memory(self->error);
    code = code == KB_OK && plan_is_feasible(&soonest) ? try_earlier_dates(self, &soonest) : code;
    set_limits(self, true, self->dates->finish);
    kb_result_free(self->result);
    self->result = kept;
    return code;
}

static kb_code present(promise_search *self) {
    const char *name = view_job_name(&self->base.view, self->job);
    kb_result *result = self->result;
    result->outcome.objective = self->base.view.goal->name;
    if (self->date_count == 0) {
        result->progress.lower_bound = (kb_decimal){0, 0};
    }
    kb_code code = planner_present(&self->base, &self->plan, result, self->error);
    briefing *brief = &result->plan.brief;
    brief->promised_job = name;
    brief->promise_bound = self->bound;
    for (int i = 0; code == KB_OK && i < self->date_count; i++) {
        promised_date *date = &brief->dates[brief->date_count++];
        *date = self->dates[i];
        date->hurt = ARENA_ARRAY(&brief->memory, int, date->hurt_count);
        for (int at = 0; date->hurt != NULL && at < date->hurt_count; at++) {
            date->hurt[at] = self->dates[i].hurt[at];
        }
        code = brief->memory.failed ? out_of_memory(self->error) : KB_OK;
    }
    return code;
}

static kb_code run(promise_search *self, const char *name) {
    if (option_given(self->base.options, OPTION_CHECKPOINT)) {
        return FAIL(self->error, KB_ERROR_OPTION,
                    "a promise takes several searches, and so no checkpoint");
    }
    self->limits = ARENA_ARRAY(&self->memory, int64_t, self->base.view.site->job_count);
    self->is_left_out = ARENA_ARRAY(&self->memory, bool, self->base.view.site->job_count);
    kb_code code = !self->memory.failed && planner_new_plan(&self->base, &self->plan)
                       ? find_job(self, name)
                       : out_of_memory(self->error);
    bool may_promise = false;
    code = code == KB_OK ? plan_others(self, &may_promise) : code;
    code = code == KB_OK && may_promise ? find_promise(self) : code;
    code = code == KB_OK && self->date_count > 0 && !self->base.is_interrupted
               ? price_earlier_dates(self)
               : code;
    return code == KB_OK ? present(self) : code;
}

kb_code promise_with(exact_search *search, const kb_instance *instance, const char *job,
                     const kb_options *options, kb_result **result, kb_error *error) {
    promise_search self = {.memory = arena_unlimited(), .error = error};
    kb_code code = planner_open(&self.base, search, instance, options_or_defaults(options), error);
    code = code == KB_OK ? run(&self, job) : code;
    planner_close(&self.base);
    arena_free(&self.memory);
    if (code != KB_OK) {
        kb_result_free(self.result);
    }
    *result = code == KB_OK ? self.result : NULL;
    return code;
}
