#include "io/write/schedule_tables.h"

#include <string.h>

enum { OPERATION_COLUMNS = 7 };

report_cell length_cell(const schedule *plan, int64_t length) {
    return number_cell((kb_decimal){length, plan->time_decimals}, plan->frame->time_divisor);
}

report_cell cost_cell(const schedule *plan, int64_t cost) {
    return number_cell((kb_decimal){cost, plan->cost_decimals}, plan->cost_divisor);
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

report_cell time_cell(const schedule *plan, int64_t time, bool starts) {
    return moment_cell(plan, time,
                       is_dated(plan, time) ? schedule_moment(plan, time, starts) : NO_MOMENT);
}

static report_cell promise_cell(const schedule *plan, const scheduled_job *job, promise_kind kind) {
    int64_t time = scheduled_promise(job, kind);
    return moment_cell(
        plan, time, is_dated(plan, time) ? schedule_promised_moment(plan, job, kind) : NO_MOMENT);
}

/* Only a finish that has moved is shown. */
static report_cell earlier_finish_cell(const schedule *plan, size_t position) {
    const job_brief *own = &plan->brief.jobs[position];
    if (own->earlier_finish == NEVER) {
        return name_cell("new");
    }
    return moment_cell(plan, own->has_moved ? own->earlier_finish : NEVER,
                       frame_has_dates(plan->frame) ? own->earlier_moment : NO_MOMENT);
}

row_subject job_subject(const void *plan, size_t position) {
    const schedule *own = plan;
    return (row_subject){(int)position, own->brief.jobs[position].row,
                         schedule_job_is_late(own, &own->jobs[position])};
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
        cost_cell(plan, job->cost),
        earlier_finish_cell(plan, position),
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
                   plan->costs_add_up ? "Cost" : NULL,
                   schedule_follows_another(plan) ? "Moved from" : NULL},
        .row_count = plan->job_count,
        .row = job_row,
        .context = plan,
        .subject = job_subject,
        .carried = plan->carried};
}

static report_row operation_row(const void *context, size_t index) {
    const schedule *plan = context;
    const scheduled_operation *timed = &plan->operations[index];
    return (report_row){{
        name_cell(text_at(plan->job_names, (size_t)timed->job)),
        name_cell(schedule_job_name(plan, (size_t)timed->position)),
        name_cell(schedule_machine_label(plan, timed->machine)),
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
                          .last_name_column = MACHINE_COLUMN,
                          .row_count = plan->operation_count,
                          .row = operation_row,
                          .context = plan};
}

static report_row work_row(const void *context, size_t index) {
    const schedule *plan = context;
    const operation_brief *own = &plan->brief.operations[index];
    const scheduled_operation *timed = &plan->operations[index];
    const scheduled_job *job = &plan->jobs[timed->position];
    report_row row = operation_row(plan, index);
    report_cell *next = &row.cells[OPERATION_COLUMNS];
    *next++ = length_cell(plan, own->length);
    *next++ = time_cell(plan, own->latest_start, own->length > 0);
    *next++ = own->needed_at != NEVER ? time_cell(plan, own->needed_at, true)
              : plan->has_due_dates   ? promise_cell(plan, job, PROMISE_DUE)
                                      : text_cell("-");
    *next++ = schedule_job_is_late(plan, job) ? length_cell(plan, job->lateness) : text_cell("-");
    *next = own->stage != STAGE_OPEN ? name_cell(stage_name(own->stage)) : text_cell("-");
    return row;
}

static row_subject work_subject(const void *context, size_t index) {
    const schedule *plan = context;
    row_subject subject = job_subject(plan, (size_t)plan->operations[index].position);
    subject.sheet_row = plan->brief.operations[index].row;
    return subject;
}

report_table work_table(const schedule *plan) {
    static const char *const lengths[UNIT_COUNT] = {"Time",  "Seconds", "Minutes",
                                                    "Hours", "Days",    "Weeks"};
    const char *added[] = {lengths[plan->frame->unit], "Latest start", "Needed by",
                           plan->brief.figures[KB_PLAN_FOUND].late_jobs > 0 ? "Late by" : NULL,
                           schedule_follows_another(plan) ? "State" : NULL};
    report_table work = operation_table(plan);
    memcpy((void *)&work.titles[OPERATION_COLUMNS], (const void *)added, sizeof added);
    work.row = work_row;
    work.subject = work_subject;
    work.carried = plan->carried;
    work.lists_operations = true;
    return work;
}

static int by_start(const void *one, const void *other, void *operations) {
    size_t first = *(const size_t *)one;
    size_t second = *(const size_t *)other;
    const scheduled_operation *timed = operations;
    if (timed[first].start != timed[second].start) {
        return timed[first].start < timed[second].start ? -1 : 1;
    }
    return (first > second) - (first < second);
}

size_t work_on_machine(const schedule *plan, int machine, size_t *rows) {
    size_t count = 0;
    for (size_t i = 0; i < plan->operation_count; i++) {
        const scheduled_operation *timed = &plan->operations[i];
        if (timed->machine == machine && timed->end > timed->start - timed->setup) {
            rows[count++] = i;
        }
    }
    qsort_r(rows, count, sizeof *rows, by_start, plan->operations);
    return count;
}
