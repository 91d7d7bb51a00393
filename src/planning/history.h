/* What a previous plan has settled of a view's work, and where it had the rest. */
#ifndef KITBOUND_PLANNING_HISTORY_H
#define KITBOUND_PLANNING_HISTORY_H

#include "io/read/previous_plan.h"
#include "planning/schedules.h"

#include <math.h>

typedef struct {
    const previous_plan *previous;
    double parts;                       /* of the view's units in one of the sheet's */
    const previous_operation **entries; /* by operation; NULL for a new one */
    int *operations;                    /* by entry; NO_OPERATION for one that is gone */
    bool *sets_station_up;        /* by entry: it is gone, but its station is still set up for it */
    const previous_job **records; /* by job; NULL for a new one */
    int64_t *finishes;            /* by job; NEVER for a new one */
    int *
        order; /* all operations as the previous plan had them, and then the new ones by due date */
    int *sequence; /* the same for the jobs */
} plan_history;

static inline int64_t history_time(const plan_history *self, double time) {
    return llround(time * self->parts);
}

/* Makes a view in a unit that can hold the previous plan's times, and finds that plan's operations
 * in it. Free the view either way. */
kb_code history_init(plan_history *self, const previous_plan *previous, const kb_instance *instance,
                     const objective *goal, plant_view *view, kb_error *error);

/* Adds to a schedule's briefing what is done and what has moved. False when memory runs out. */
bool brief_on_history(const plan_history *self, const plant_view *view, schedule *made);

#endif
