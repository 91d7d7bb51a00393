#include "model/schedule.h"

#include <stdlib.h>

bool schedule_allocate(schedule *plan) {
    plan->jobs = calloc(plan->job_count, sizeof *plan->jobs);
    plan->operations = calloc(plan->operation_count + 1, sizeof *plan->operations); /* may be 0 */
    return plan->jobs != NULL && plan->operations != NULL;
}

void schedule_free(schedule *plan) {
    free(plan->jobs);
    free(plan->operations);
    arena_free(&plan->brief.memory);
    plant_free(plan->brief.own_plant);
    *plan = (schedule){0};
}

bool schedule_has_deadlines(const schedule *plan) {
    for (size_t position = 0; position < plan->job_count; position++) {
        if (plan->jobs[position].deadline != NEVER) {
            return true;
        }
    }
    return false;
}

int64_t schedule_promised_moment(const schedule *plan, const scheduled_job *job,
                                 promise_kind kind) {
    const int64_t *promised = plan->frame->promised[kind];
    return promised != NULL && promised[job->job] != NO_MOMENT
               ? promised[job->job]
               : schedule_moment(plan, scheduled_promise(job, kind), false);
}

int64_t schedule_setup_start(const schedule *plan, const scheduled_operation *timed) {
    if (plan->plant == NULL || timed->setup == 0) {
        return timed->start - timed->setup;
    }
    const timetable *hours = schedule_hours(plan, timed->machine, timed->station);
    return last_time_of_uptime(hours, uptime_until(hours, timed->start) - timed->setup);
}

bool schedule_has_setups(const schedule *plan) {
    for (size_t i = 0; i < plan->operation_count; i++) {
        if (plan->operations[i].setup > 0) {
            return true;
        }
    }
    return false;
}
