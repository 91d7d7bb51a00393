#include "io/write/schedule_tables.h"

static plan_cell name_cell(const text_list *names, int index) {
    return (plan_cell){SHOWS_NAME, .name = text_at(names, (size_t)index)};
}

static plan_cell length_cell(const schedule *plan, int64_t length) {
    return (plan_cell){SHOWS_NUMBER, .number = {length, plan->time_decimals},
                       .divisor = plan->frame->time_divisor};
}

static plan_cell time_cell(const schedule *plan, int64_t time, bool starts) {
    if (time == NEVER) {
        return (plan_cell){SHOWS_NOTHING, .name = NULL};
    }
    int64_t moment = frame_has_dates(plan->frame) ? schedule_moment(plan, time, starts) : NO_MOMENT;
    return moment != NO_MOMENT ? (plan_cell){SHOWS_MOMENT, .moment = moment}
                               : length_cell(plan, time);
}

const char *job_title(const schedule *plan, int column) {
    const char *titles[JOB_COLUMNS] = {
        [JOB_NAME] = plan->kind == KIND_JOB_SHOP ? "Product" : "Job",
        /* In two-stage assembly nothing waits on purpose, so the order says it all. */
        [JOB_START] = plan->kind == KIND_ASSEMBLY ? NULL : "Start",
        [JOB_FINISH] = "Finish",
        [JOB_DUE] = plan->has_due_dates ? "Due" : NULL,
        [JOB_LATENESS] = plan->has_due_dates ? "Lateness" : NULL,
        [JOB_DEADLINE] = schedule_has_deadlines(plan) ? "Must finish by" : NULL,
        [JOB_COST] = plan->costs_add_up ? "Cost" : NULL};
    return titles[column];
}

plan_cell job_cell(const schedule *plan, size_t position, int column) {
    const scheduled_job *job = &plan->jobs[position];
    switch (column) {
    case JOB_NAME:
        return name_cell(plan->job_names, job->job);
    case JOB_START:
        return time_cell(plan, job->start, job->end > job->start);
    case JOB_FINISH:
        return time_cell(plan, job->end, false);
    case JOB_DUE:
        return time_cell(plan, job->due, false);
    case JOB_LATENESS:
        return job->due == NEVER ? time_cell(plan, NEVER, false)
                                 : length_cell(plan, job->end - job->due);
    case JOB_DEADLINE:
        return time_cell(plan, job->deadline, false);
    default:
        return (plan_cell){SHOWS_NUMBER, .number = {job->cost, plan->cost_decimals},
                           .divisor = plan->cost_divisor};
    }
}

const char *step_title(const schedule *plan, int column) {
    bool is_shop = plan->kind == KIND_JOB_SHOP;
    const char *titles[STEP_COLUMNS] = {[STEP_NAME] = is_shop ? "Operation" : "Job",
                                        [STEP_PRODUCT] = is_shop ? "Product" : NULL,
                                        [STEP_MACHINE] = "Machine",
                                        [STEP_SETUP] =
                                            schedule_has_setups(plan) ? "Setup from" : NULL,
                                        [STEP_START] = "Start",
                                        [STEP_FINISH] = "Finish"};
    return titles[column];
}

plan_cell step_cell(const schedule *plan, size_t index, int column) {
    const scheduled_operation *timed = &plan->operations[index];
    switch (column) {
    case STEP_NAME:
        return name_cell(plan->job_names, timed->job);
    case STEP_PRODUCT:
        return name_cell(plan->job_names, schedule_product_of(plan, timed));
    case STEP_MACHINE:
        return name_cell(plan->machine_names, timed->machine);
    case STEP_SETUP:
        return time_cell(plan, timed->setup > 0 ? timed->start - timed->setup : NEVER, true);
    case STEP_START:
        return time_cell(plan, timed->start, timed->end > timed->start);
    default:
        return time_cell(plan, timed->end, false);
    }
}
