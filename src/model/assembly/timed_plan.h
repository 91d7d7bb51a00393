/* The way back from a reduced problem's order or plan to a `schedule` in the instance's units. */
#ifndef KITBOUND_MODEL_ASSEMBLY_TIMED_PLAN_H
#define KITBOUND_MODEL_ASSEMBLY_TIMED_PLAN_H

#include "model/assembly/instance.h"
#include "model/plant/plan.h"
#include "model/schedule.h"

/* Times an order of all jobs, or gives an empty schedule for NULL. `choices` may be NULL. False
 * when memory runs out; free the schedule either way. */
bool assembly_schedule(const assembly_reduction *reduction, const int *sequence, const int *choices,
                       schedule *plan);

/* Does the same for a plan of the reduced plant. The jobs go by the starts of their assemblies, and
 * in a job shop by those of their last operations. The operations go by their own starts. */
bool plant_schedule(const assembly_reduction *reduction, const plant_plan *found, schedule *plan);

#endif
