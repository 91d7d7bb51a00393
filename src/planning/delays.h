/* Why the late jobs of a plan are late.
 *
 * A job's own length, its parts, a job that it follows and an outage are tried in that order, and
 * the first that explains half of its lateness is the cause. Otherwise the cause is the machine
 * with the most work of other jobs on the critical path to the job's finish. */
#ifndef KITBOUND_PLANNING_DELAYS_H
#define KITBOUND_PLANNING_DELAYS_H

#include "planning/timing.h"

typedef struct {
    const plant_view *view;
    const operation_times *times;
    struct path_step *steps; /* by operation */
    int64_t *lengths;        /* by operation of one job, as is the next */
    int64_t *alone;
    int64_t *queues; /* by machine, as is the next */
    int64_t *outages;
    struct machine_part *parts;
    int *scratch; /* by operation */
    int tip;      /* the end of the critical path that was walked last */
} delay_finder;

/* False when memory runs out. */
bool delay_finder_init(delay_finder *self, plant_view *view, const view_plan *plan);

/* Jobs with near turns share most of their paths. Asking by rising turn takes linear time in all.
 */
int delay_turn(const delay_finder *self, int job);

late_cause delay_of(delay_finder *self, int job);

#endif
