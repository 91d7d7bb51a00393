#include "planning/costs.h"

static int64_t weight_of(const plant_view *view, int job) {
    return forbids_lateness(view->goal) ? 0 : view->goal->uses_weights ? view->jobs[job].weight : 1;
}

/* The date from which the objective counts, or NEVER. */
static int64_t counted_from(const plant_view *view, int job) {
    return view->goal->uses_due_dates ? view->jobs[job].costed_due : 0;
}

static int64_t last_time_by(const plant_view *view, int64_t date) {
    return date < NEVER ? uptime_until(plant_lateness_clock(view->site), date) : NEVER;
}

int64_t view_on_time_until(const plant_view *view, int job) {
    return last_time_by(view, view->jobs[job].costed_due);
}

int64_t view_finish_cost(const plant_view *view, int job, int64_t finish) {
    if (counted_from(view, job) == NEVER) {
        return view_no_cost(view);
    }
    int64_t late =
        time_of_uptime(plant_lateness_clock(view->site), finish) - counted_from(view, job);
    if (view->goal->cost == COST_GREATEST) {
        return late;
    }
    return weight_of(view, job) * (view->goal->cost == COST_LATE_JOBS ? late > 0 : max64(late, 0));
}

int64_t view_earliness(const plant_view *view, const operation_times *times, int o) {
    const plant_operation *op = &view->site->operations[o];
    int64_t wanted = op->parent != NO_PARENT ? times[op->parent].start : view->jobs[op->job].due;
    return op->earliness * max64(wanted - max64(times[o].end + op->wait, 0), 0);
}

int64_t view_job_cost(const plant_view *view, const operation_times *times, int job) {
    const plant *site = view->site;
    int64_t cost = view_finish_cost(view, job, plan_finish(site, times, job));
    for (int o = site->jobs[job].first; site->is_just_in_time && o < site->jobs[job].end; o++) {
        cost += view_earliness(view, times, o);
    }
    return cost;
}

plan_worth view_worth(const plant_view *view, const operation_times *times) {
    plan_worth worth = {0, view_no_cost(view)};
    for (int job = 0; job < view->site->job_count; job++) {
        if (view->jobs[job].is_planned) {
            int64_t missed = plan_finish(view->site, times, job) - view_deadline(view, job);
            worth.overrun = min64(worth.overrun + max64(missed, 0), MAX_VALUE);
            worth.cost = view_costs_together(view, worth.cost, view_job_cost(view, times, job));
        }
    }
    return worth;
}

int64_t view_free_until(const plant_view *view, int job, int64_t finish, int64_t cost) {
    int64_t date = counted_from(view, job);
    int64_t until =
        last_time_by(view, date < NEVER && view->goal->cost == COST_GREATEST ? date + cost : date);
    if (weight_of(view, job) == 0 || (view->goal->cost == COST_LATE_JOBS && finish > until)) {
        until = NEVER;
    }
    return max64(finish, min64(min64(until, view_deadline(view, job)), PLANT_MOST_TIME));
}
