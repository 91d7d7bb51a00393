#include "io/write/schedule_tables.h"

static report_cell length_cell(const schedule *plan, int64_t length) {
    return number_cell((kb_decimal){length, plan->time_decimals}, plan->frame->time_divisor);
}

static report_cell station_cell(int number) {
    return number > 0 ? number_cell((kb_decimal){number, 0}, 1) : text_cell("-");
}

static bool is_dated(const schedule *plan, int64_t time) {
    return time != NEVER && frame_has_dates(plan->frame);
}

static report_cell moment_cell(const schedule *plan, int64_t time, int64_t moment) {
    if (time == NEVER) {
        return text_cell("-");
    }
    return moment != NO_MOMENT ? (report_cell){SHOWS_MOMENT, .moment = moment}
                               : length_cell(plan, time);
}

static report_cell time_cell(const schedule *plan, int64_t time, bool starts) {
    return moment_cell(plan, time,
                       is_dated(plan, time) ? schedule_moment(plan, time, starts) : NO_MOMENT);
}

static report_cell promise_cell(const schedule *plan, const scheduled_job *job, promise_kind kind) {
    int64_t time = scheduled_promise(job, kind);
    return moment_cell(
        plan, time, is_dated(plan, time) ? schedule_promised_moment(plan, job, kind) : NO_MOMENT);
}

static report_row job_row(const void *context, size_t position) {
    const schedule *plan = context;
    const scheduled_job *job = &plan->jobs[position];
    return (report_row){{
        name_cell(schedule_job_name(plan, position)),
        station_cell(job->station),
        time_cell(plan, job->start, job->end > job->start),
        time_cell(plan, job->end, false),
        promise_cell(plan, job, PROMISE_DUE),
        job->due == NEVER ? text_cell("-") : length_cell(plan, job->lateness),
        promise_cell(plan, job, PROMISE_DEADLINE),
        number_cell((kb_decimal){job->cost, plan->cost_decimals}, plan->cost_divisor),
    }};
}

report_table job_table(const schedule *plan) {
    bool has_bays = plan->plant != NULL && !plan->plant->is_job_shop &&
                    schedule_stations_of(plan, plan->plant->machine_count - 1) > 1;
    return (report_table){
        .titles = {plan->kind == KIND_JOB_SHOP ? "Product" : "Job", has_bays ? "Station" : NULL,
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
        station_cell(timed->station + 1),
        time_cell(plan, timed->setup > 0 ? schedule_setup_start(plan, timed) : NEVER, true),
        time_cell(plan, timed->start, timed->end > timed->start),
        time_cell(plan, timed->end, false),
    }};
}

report_table operation_table(const schedule *plan) {
    bool is_shop = plan->kind == KIND_JOB_SHOP;
    return (report_table){.titles = {is_shop ? "Operation" : "Job", is_shop ? "Product" : NULL,
                                     "Machine", schedule_has_stations(plan) ? "Station" : NULL,
                                     schedule_has_setups(plan) ? "Setup from" : NULL, "Start",
                                     "Finish"},
                          .last_name_column = 2,
                          .row_count = plan->operation_count,
                          .row = operation_row,
                          .context = plan};
}
