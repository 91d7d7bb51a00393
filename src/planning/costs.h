/* What the jobs of a view cost, given the times of all its operations. */
#ifndef KITBOUND_PLANNING_COSTS_H
#define KITBOUND_PLANNING_COSTS_H

#include "planning/view.h"

/* Plans are compared by the overrun first. */
typedef struct {
    int64_t overrun; /* the time by which all deadlines together are missed */
    int64_t cost;
} plan_worth;

static inline bool worth_is_better(plan_worth a, plan_worth b) {
    return a.overrun != b.overrun ? a.overrun < b.overrun : a.cost < b.cost;
}

/* The cost of no jobs, and that of two sets of jobs together. */
static inline int64_t view_no_cost(const plant_view *view) {
    return view->goal->cost == COST_GREATEST ? -MAX_VALUE : 0;
}

static inline int64_t view_costs_together(const plant_view *view, int64_t a, int64_t b) {
    return view->goal->cost == COST_GREATEST ? max64(a, b) : a + b;
}

/* The earliest of all the job's deadlines, or NEVER. */
static inline int64_t view_deadline(const plant_view *view, int job) {
    const view_job *own = &view->jobs[job];
    return min64(min64(own->deadline, own->limit), forbids_lateness(view->goal) ? own->due : NEVER);
}

/* The job must have a due date. */
static inline int64_t view_lateness(const plant_view *view, int job, int64_t finish) {
    return time_of_uptime(plant_lateness_clock(view->site), finish) - view->jobs[job].costed_due;
}

/* The last finish at which the job is not late, or NEVER. */
int64_t view_on_time_until(const plant_view *view, int job);

/* What the job costs by its finish alone, which leaves out any earliness. */
int64_t view_finish_cost(const plant_view *view, int job, int64_t finish);

/* Just in time, what the operation's output costs while it waits. Only waiting from the plan's
 * start on counts. */
int64_t view_earliness(const plant_view *view, const operation_times *times, int o);

int64_t view_job_cost(const plant_view *view, const operation_times *times, int job);
plan_worth view_worth(const plant_view *view, const operation_times *times);

/* The last finish from `finish` on that neither raises the plan's `cost` nor misses a deadline.
 * Earliness is left out. */
int64_t view_free_until(const plant_view *view, int job, int64_t finish, int64_t cost);

#endif
