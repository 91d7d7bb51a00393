/* Brings a plan as close to the previous one as its cost allows.
 *
 * Two local searches move jobs and operations: one from the plan, and one from the previous order.
 * Each timing holds a job back to its previous finish if that costs nothing. */
#ifndef KITBOUND_PLANNING_CLOSENESS_H
#define KITBOUND_PLANNING_CLOSENESS_H

#include "planning/history.h"

/* The plan becomes no dearer. It may be one without a schedule, whose overrun is INT64_MAX. The
 * search is bounded by its work, and by `stop_at` on the clock of monotonic_seconds. False when
 * memory runs out. */
bool plan_stay_close(plant_view *view, plan_timer *timer, const plan_history *history,
                     double stop_at, view_plan *plan);

#endif
