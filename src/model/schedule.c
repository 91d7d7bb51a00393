#include "model/schedule.h"

#include <stdlib.h>

bool schedule_allocate(schedule *plan) {
    plan->jobs = calloc(plan->job_count, sizeof *plan->jobs);
    plan->operations = calloc(plan->operation_count, sizeof *plan->operations);
    return plan->jobs != NULL && plan->operations != NULL;
}

void schedule_free(schedule *plan) {
    free(plan->jobs);
    free(plan->operations);
    *plan = (schedule){0};
}
