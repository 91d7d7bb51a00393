/* Times a view's open operations in a given order: as early as they can start, or as late. */
#ifndef KITBOUND_PLANNING_TIMING_H
#define KITBOUND_PLANNING_TIMING_H

#include "planning/costs.h"

typedef struct {
    int count;
    int *order;             /* the open operations, each after all that it waits for */
    operation_times *times; /* by operation, with the fixed ones */
    plan_worth worth;
} view_plan;

/* Makes a plan without open operations. False when memory runs out. */
bool view_plan_init(view_plan *plan, plant_view *view);

/* The operation at a place in a list of the view's fixed work and then the plan's open work. */
static inline int view_plan_at(const plant_view *view, const view_plan *plan, int place) {
    return place < view->fixed_count ? view->fixed_order[place]
                                     : plan->order[place - view->fixed_count];
}

void view_plan_copy(const plant_view *view, view_plan *to, const view_plan *from);

/* Lists the open operations job by job. `sequence` has all jobs, and may be reordered to keep the
 * precedences. */
void view_plan_list_jobs(const plant_view *view, view_plan *plan, int *sequence);

/* Lists all operations by their keys, but each after all that it waits for. That may raise keys. */
void view_list_by_keys(const plant_view *view, int64_t *keys, int *order);

/* Drops the operations that are not open from a list of all. */
void view_plan_keep_open(const plant_view *view, view_plan *plan);

typedef struct {
    const plant_view *view;
    int64_t *not_before; /* by operation; the caller fills it for timer_forward_from */
    int64_t *limits;     /* by job; the caller fills it for timer_backward */
    int64_t *latest;     /* by operation; timer_backward fills it */
    int64_t *ready;
    station_slot *slots;
    int64_t *starts; /* by machine, and then by station */
} plan_timer;

/* False when memory runs out. */
bool timer_init(plan_timer *timer, plant_view *view);

/* The operation's times behind what a station has done so far. */
operation_times times_behind(const plant_view *view, const plant_operation *op, station_slot slot,
                             int64_t setup, int64_t ready);

/* Starts each operation as soon as it can, and sets the plan's worth. An operation keeps its
 * station, unless that is ANY_STATION or the timer `chooses` and another ends it sooner. False if
 * the order has an operation before one that it waits for. */
bool timer_forward(plan_timer *timer, view_plan *plan, bool chooses);

/* Does the same on the plan's stations, but starts nothing before its time in `not_before`. */
void timer_forward_from(plan_timer *timer, view_plan *plan);

/* Finds the latest starts that keep each station's order and finish each job by its limit. */
void timer_backward(plan_timer *timer, const view_plan *plan);

/* Just in time, puts off each new job until it is due, as far as the other jobs allow. A job is new
 * if its entry in `earlier_finishes` is NEVER, and all are if that list is NULL. */
void timer_put_off(plan_timer *timer, view_plan *plan, const int64_t *earlier_finishes);

#endif
