/* The way between a view's plans and the schedules that results hold. */
#ifndef KITBOUND_PLANNING_SCHEDULES_H
#define KITBOUND_PLANNING_SCHEDULES_H

#include "model/schedule.h"
#include "planning/timing.h"

/* How the schedule of another instance is to be read in a view. All-zero bytes are for the view's
 * own instance. */
typedef struct {
    int *jobs;           /* of the view, by the other's jobs */
    int *rows;           /* of the view, by the other's rows; NULL if they are the same */
    bool has_two_stages; /* so that its schedules name no rows, even if the view has some */
    int64_t origin;      /* the view's time at the other's time 0 */
} view_link;

/* The view's operation, or NO_OPERATION for a component without work. `near` is the last one. */
int view_find_operation(const plant_view *view, view_link link, const scheduled_operation *timed,
                        int near);

/* Gives the plan the times of a schedule that has all open operations. */
void view_plan_from_schedule(plan_timer *timer, view_link link, const schedule *given,
                             view_plan *plan);

/* Makes the schedule of a plan, or an empty one for NULL. It borrows the view's plant and frame.
 * False when memory runs out; free the schedule either way. */
bool view_schedule(plant_view *view, const view_plan *plan, schedule *made);

#endif
