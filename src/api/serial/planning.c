#include "model/result.h"

bool kb_result_figures(const kb_result *result, kb_plan plan, kb_figures *figures) {
    const schedule *own = &result->plan;
    if ((unsigned)plan >= PLANS_COMPARED || !own->brief.figures[plan].is_known) {
        return false;
    }
    const plan_figures *found = &own->brief.figures[plan];
    *figures = (kb_figures){(size_t)found->jobs,
                            (size_t)found->late_jobs,
                            schedule_time(own, found->worst_lateness),
                            schedule_time(own, found->last_finish),
                            found->has_cost,
                            schedule_cost(own, found->has_cost ? found->cost : 0)};
    return true;
}

bool kb_result_load(const kb_result *result, size_t index, kb_load *load) {
    const schedule *plan = &result->plan;
    if (plan->job_count == 0 || index >= plan->machine_names->count) {
        return false;
    }
    const machine_load *own = &plan->brief.loads[index];
    *load = (kb_load){text_at(plan->machine_names, index), schedule_time(plan, own->work),
                      own->share, (int)index == plan->brief.bottleneck};
    return true;
}

const char *kb_result_assembly_name(const kb_result *result) {
    return result->plan.assembly_name;
}

bool kb_result_late_job(const kb_result *result, size_t index, kb_late_job *late) {
    const schedule *plan = &result->plan;
    if (index >= (size_t)plan->brief.figures[KB_PLAN_FOUND].late_jobs) {
        return false;
    }
    size_t position = (size_t)plan->brief.late[index];
    const late_cause *why = &plan->brief.jobs[position].why;
    *late = (kb_late_job){
        schedule_job_name(plan, position),
        schedule_time(plan, plan->jobs[position].lateness),
        why->cause,
        schedule_time(plan, why->time),
        why->machine != NO_MACHINE ? text_at(plan->machine_names, (size_t)why->machine) : NULL,
        .ahead_count = (size_t)why->ahead_count};
    for (int i = 0; i < why->ahead_count && i < KB_MOST_NAMED_AHEAD; i++) {
        late->ahead[i] = text_at(plan->job_names, (size_t)why->ahead[i]);
    }
    return true;
}

bool kb_result_latest_start(const kb_result *result, size_t index, kb_decimal *start) {
    const schedule *plan = &result->plan;
    if (index < plan->operation_count) {
        *start = schedule_time(plan, plan->brief.operations[index].latest_start);
    }
    return index < plan->operation_count;
}

const char *kb_result_heading(const kb_result *result, size_t column) {
    const text_list *headings = &result->plan.carried->headings;
    return column < headings->count ? text_at(headings, column) : NULL;
}

const char *kb_result_cell(const kb_result *result, size_t index, size_t column) {
    const schedule *plan = &result->plan;
    return index < plan->operation_count && column < plan->carried->headings.count
               ? carried_cell(plan->carried, plan->brief.operations[index].row, column)
               : NULL;
}

const char *kb_result_moved(const kb_result *result, size_t index) {
    const schedule *plan = &result->plan;
    return index < (size_t)plan->brief.moved_count
               ? schedule_job_name(plan, (size_t)plan->brief.moved[index])
               : NULL;
}

bool kb_result_date(const kb_result *result, size_t index, kb_date *date) {
    const schedule *plan = &result->plan;
    if (index >= (size_t)plan->brief.date_count) {
        return false;
    }
    const promised_date *own = &plan->brief.dates[index];
    *date = (kb_date){schedule_time(plan, own->finish), own->is_proven,
                      schedule_cost(plan, own->extra_cost), (size_t)own->hurt_count};
    return true;
}

const char *kb_result_hurt(const kb_result *result, size_t index, size_t number) {
    const briefing *brief = &result->plan.brief;
    return index < (size_t)brief->date_count && number < (size_t)brief->dates[index].hurt_count
               ? text_at(result->plan.job_names, (size_t)brief->dates[index].hurt[number])
               : NULL;
}
