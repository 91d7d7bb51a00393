#include "planning/summary.h"

#include "model/order.h"
#include "planning/delays.h"

static plan_figures figures_of(const plant_view *view, const view_plan *plan) {
    plan_figures figures = {true, plan->worth.overrun == 0, .cost = plan->worth.cost};
    for (int job = 0; job < view->site->job_count; job++) {
        if (view->jobs[job].is_planned) {
            int64_t finish = plan_finish(view->site, plan->times, job);
            int64_t lateness = view->jobs[job].due != NEVER ? view_lateness(view, job, finish) : 0;
            figures.jobs++;
            figures.late_jobs += lateness > 0;
            figures.worst_lateness = max64(figures.worst_lateness, lateness);
            figures.last_finish = max64(figures.last_finish, finish);
        }
    }
    return figures;
}

void view_list_jobs(const plant_view *view, bool by_due_date, int *sequence) {
    int64_t keys[PROBLEM_MAX_JOBS];
    for (int job = 0; job < view->site->job_count; job++) {
        keys[job] = by_due_date ? view->jobs[job].costed_due : 0;
    }
    order_by_key(sequence, view->site->job_count, keys);
}

static plan_figures figures_by_rule(plan_timer *timer, bool by_due_date, view_plan *plan) {
    int sequence[PROBLEM_MAX_JOBS];
    view_list_jobs(timer->view, by_due_date, sequence);
    view_plan_list_jobs(timer->view, plan, sequence);
    timer_forward(timer, plan, true);
    if (timer->view->site->is_just_in_time) {
        timer_put_off(timer, plan, NULL);
    }
    return figures_of(timer->view, plan);
}

static int64_t needed_at(const plant_view *view, const view_plan *plan, int o) {
    const plant_operation *ops = view->site->operations;
    int next = ops[o].parent;
    while (next != NO_PARENT && view->operations[next].machine == NO_MACHINE &&
           ops[next].parent != NO_PARENT) {
        next = ops[next].parent;
    }
    return next != NO_PARENT ? plan->times[next].start : NEVER;
}

static void brief_on_operations(plan_timer *timer, const view_plan *plan, schedule *made) {
    const plant_view *view = timer->view;
    for (int job = 0; job < view->site->job_count; job++) {
        timer->limits[job] = plan_finish(view->site, plan->times, job);
    }
    timer_backward(timer, plan);
    int near = 0;
    for (size_t i = 0; i < made->operation_count; i++) {
        const scheduled_operation *timed = &made->operations[i];
        int o = view_find_operation(view, (view_link){0}, timed, near);
        if (o == NO_OPERATION) {
            made->brief.operations[i] =
                (operation_brief){timed->start, NEVER, .row = view->jobs[timed->job].row};
            continue;
        }
        const view_operation *op = &view->operations[o];
        made->brief.operations[i] =
            (operation_brief){op->stage == STAGE_OPEN ? timer->latest[o] : timed->start,
                              needed_at(view, plan, o),
                              view->site->operations[o].duration,
                              op->whole_length,
                              view_family_of(view, o),
                              view_step_of(view, o),
                              op->row,
                              op->stage};
        near = o;
    }
}

static void brief_on_loads(const plant *site, schedule *made) {
    machine_load *loads = made->brief.loads;
    int64_t end = 0;
    for (size_t i = 0; i < made->operation_count; i++) {
        const scheduled_operation *timed = &made->operations[i];
        loads[timed->machine].work += timed->setup + made->brief.operations[i].length;
        end = max64(end, timed->end);
    }
    for (int k = 0; k < site->machine_count; k++) {
        double available = 0;
        for (int s = 0; s < site->machines[k].count; s++) {
            const plant_station *station = &site->machines[k].stations[s];
            available +=
                (double)max64(uptime_until(&station->hours, end) - station->busy_uptime, 0);
        }
        loads[k].share = available > 0 ? (double)loads[k].work / available : 0;
        made->brief.bottleneck =
            loads[k].share > loads[made->brief.bottleneck].share ? k : made->brief.bottleneck;
    }
}

static void brief_on_jobs(delay_finder *finder, schedule *made) {
    const plant_view *view = finder->view;
    int64_t keys[PROBLEM_MAX_JOBS];
    int64_t turns[PROBLEM_MAX_JOBS] = {0};
    int by_turn[PROBLEM_MAX_JOBS];
    int count = 0;
    for (size_t position = 0; position < made->job_count; position++) {
        const scheduled_job *listed = &made->jobs[position];
        int job = view_job_named(view, listed->job);
        job_brief *own = &made->brief.jobs[position];
        *own = (job_brief){view->jobs[job].row, .limit = view->jobs[job].limit,
                           .earlier_finish = NEVER};
        if (schedule_job_is_late(made, listed)) {
            turns[count] = delay_turn(finder, job);
            keys[count] = -listed->lateness;
            made->brief.late[count++] = (int)position;
        }
    }
    order_by_key(by_turn, count, turns);
    for (int i = 0; i < count; i++) {
        int position = made->brief.late[by_turn[i]];
        made->brief.jobs[position].why =
            delay_of(finder, view_job_named(view, made->jobs[position].job));
    }
    order_sort(made->brief.late, count, keys);
}

bool brief_on_plan(plant_view *view, plan_timer *timer, const view_plan *plan, schedule *made) {
    briefing *brief = &made->brief;
    made->carried = &view->instance->carried;
    made->assembly_name = view->instance->assembly_name;
    brief->memory = arena_unlimited();
    if (plan == NULL) {
        return true;
    }
    brief->operations = ARENA_ARRAY(&brief->memory, operation_brief, made->operation_count);
    brief->jobs = ARENA_ARRAY(&brief->memory, job_brief, made->job_count);
    brief->late = ARENA_ARRAY(&brief->memory, int, made->job_count);
    brief->loads = ARENA_ARRAY(&brief->memory, machine_load, view->site->machine_count);
    delay_finder finder;
    view_plan other;
    if (brief->memory.failed || !delay_finder_init(&finder, view, plan) ||
        !view_plan_init(&other, view)) {
        return false;
    }
    brief_on_operations(timer, plan, made);
    brief_on_loads(view->site, made);
    brief_on_jobs(&finder, made);
    brief->figures[KB_PLAN_FOUND] = figures_of(view, plan);
    brief->figures[KB_PLAN_FILE_ORDER] = figures_by_rule(timer, false, &other);
    if (made->has_due_dates) {
        brief->figures[KB_PLAN_DUE_DATE_ORDER] = figures_by_rule(timer, true, &other);
    }
    return true;
}

bool brief_on_schedule(const kb_instance *instance, const objective *goal, schedule *made) {
    plant_view view;
    plan_timer timer;
    view_plan plan;
    bool has_room = view_init(&view, instance, goal, (unit_refinement){0, 1}) &&
                    timer_init(&timer, &view) && view_plan_init(&plan, &view);
    if (has_room && made->job_count > 0) {
        view_plan_from_schedule(&timer, (view_link){0}, made, &plan);
    }
    has_room = has_room && brief_on_plan(&view, &timer, made->job_count > 0 ? &plan : NULL, made);
    view_free(&view);
    return has_room;
}
