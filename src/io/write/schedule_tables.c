#include "io/write/schedule_tables.h"

static report_cell length_cell(const schedule *plan, int64_t length) {
    return number_cell((kb_decimal){length, plan->time_decimals}, plan->frame->time_divisor);
}

static report_cell time_cell(const schedule *plan, int64_t time, bool starts) {
    if (time == NEVER) {
        return text_cell("-");
    }
    int64_t moment = frame_has_dates(plan->frame) ? schedule_moment(plan, time, starts) : NO_MOMENT;
    return moment != NO_MOMENT ? (report_cell){SHOWS_MOMENT, .moment = moment}
                               : length_cell(plan, time);
}

static report_row job_row(const void *context, size_t position) {
    const schedule *plan = context;
    const scheduled_job *job = &plan->jobs[position];
    return (report_row){{
        name_cell(schedule_job_name(plan, position)),
        time_cell(plan, job->start, job->end > job->start),
        time_cell(plan, job->end, false),
        time_cell(plan, job->due, false),
        job->due == NEVER ? text_cell("-") : length_cell(plan, job->end - job->due),
        time_cell(plan, job->deadline, false),
        number_cell((kb_decimal){job->cost, plan->cost_decimals}, plan->cost_divisor),
    }};
}

report_table job_table(const schedule *plan) {
    return (report_table){
        .titles = {plan->kind == KIND_JOB_SHOP ? "Product" : "Job",
                   /* In two-stage assembly nothing waits on purpose, so the order says it all. */
                   plan->kind == KIND_ASSEMBLY ? NULL : "Start", "Finish",
                   plan->has_due_dates ? "Due" : NULL, plan->has_due_dates ? "Lateness" : NULL,
                   schedule_has_deadlines(plan) ? "Must finish by" : NULL,
                   plan->costs_add_up ? "Cost" : NULL},
        .row_count = plan->job_count,
        .row = job_row,
        .context = plan};
}

static report_row operation_row(const void *context, size_t index) {
    const schedule *plan = context;
    const scheduled_operation *timed = &plan->operations[index];
    return (report_row){{
        name_cell(text_at(plan->job_names, (size_t)timed->job)),
        name_cell(schedule_job_name(plan, (size_t)timed->position)),
        name_cell(text_at(plan->machine_names, (size_t)timed->machine)),
        time_cell(plan, timed->setup > 0 ? timed->start - timed->setup : NEVER, true),
        time_cell(plan, timed->start, timed->end > timed->start),
        time_cell(plan, timed->end, false),
    }};
}

report_table operation_table(const schedule *plan) {
    bool is_shop = plan->kind == KIND_JOB_SHOP;
    return (report_table){.titles = {is_shop ? "Operation" : "Job", is_shop ? "Product" : NULL,
                                     "Machine", schedule_has_setups(plan) ? "Setup from" : NULL,
                                     "Start", "Finish"},
                          .last_name_column = 2,
                          .row_count = plan->operation_count,
                          .row = operation_row,
                          .context = plan};
}
