/* Works out a schedule's briefing. */
#ifndef KITBOUND_PLANNING_SUMMARY_H
#define KITBOUND_PLANNING_SUMMARY_H

#include "planning/schedules.h"

/* Lists all jobs as the file has them, or by their due dates. */
void view_list_jobs(const plant_view *view, bool by_due_date, int *sequence);

/* Briefs on the schedule of a view's plan, which is NULL if the schedule is empty. False when
 * memory runs out. */
bool brief_on_plan(plant_view *view, plan_timer *timer, const view_plan *plan, schedule *made);

/* Does the same for a schedule of the whole instance. */
bool brief_on_schedule(const kb_instance *instance, const objective *goal, schedule *made);

#endif
