/* A view's open work as an instance of its own, which any solver takes.
 *
 * Fixed work becomes the stations' busy times and first setups, and the releases of what waits for
 * it. Its cost becomes the instance's fixed cost. So the part's schedules are exactly those of the
 * view that put no open work ahead of fixed work on a station. */
#ifndef KITBOUND_PLANNING_OPEN_PART_H
#define KITBOUND_PLANNING_OPEN_PART_H

#include "planning/schedules.h"

enum { NO_JOB = -1 };

typedef struct {
    kb_instance instance; /* borrows all but its problem from the view's */
    view_link link;
    arena memory;
} open_part;

/* With a job as the `aim`, only that job has a due date, of 0, and nothing costs for being early.
 * The greatest lateness is then the job's finish. The view must have a planned job. Free the part
 * either way. */
kb_code open_part_init(open_part *self, const plant_view *view, int aim, kb_error *error);
void open_part_free(open_part *self);

#endif
