#include "planning/schedules.h"

#include <string.h>

static int job_in_view(view_link link, int job) {
    return link.jobs != NULL ? link.jobs[job] : job;
}

int view_find_operation(const plant_view *view, view_link link, const scheduled_operation *timed,
                        int near) {
    if (view->row_operations == NULL || link.has_two_stages) {
        return view_operation_on(view, job_in_view(link, timed->job), timed->machine, near);
    }
    return view->row_operations[link.rows != NULL ? link.rows[timed->row] : timed->row];
}

static void list_by_sequence(const plant_view *view, view_link link, const schedule *given,
                             view_plan *plan) {
    plan->count = 0;
    for (size_t position = 0; position < given->job_count; position++) {
        const plant_job *job = &view->site->jobs[job_in_view(link, given->jobs[position].job)];
        for (int o = job->first; o < job->end; o++) {
            if (view_is_open(view, o)) {
                plan->order[plan->count++] = o;
            }
        }
    }
}

void view_plan_from_schedule(plan_timer *timer, view_link link, const schedule *given,
                             view_plan *plan) {
    const plant_view *view = timer->view;
    int64_t *keys = timer->latest;
    memset(keys, 0, (size_t)view->site->operation_count * sizeof *keys);
    memset(timer->not_before, 0, (size_t)view->site->operation_count * sizeof *timer->not_before);
    int o = 0;
    for (size_t i = 0; i < given->operation_count; i++) {
        const scheduled_operation *timed = &given->operations[i];
        int found = view_find_operation(view, link, timed, o);
        if (found != NO_OPERATION && view_is_open(view, found)) {
            o = found;
            keys[o] = (int64_t)i;
            timer->not_before[o] = link.origin + timed->start;
            plan->times[o].station = timed->station;
        }
    }
    if ((view->row_operations == NULL || link.has_two_stages) && !given->has_own_orders) {
        list_by_sequence(view, link, given, plan);
    } else {
        view_list_by_keys(view, keys, plan->order);
        view_plan_keep_open(view, plan);
    }
    timer_forward_from(timer, plan);
}

typedef struct {
    const plant_view *view;
    const operation_times *times;
    int count;
    int *order;     /* the operations that are not done, as the schedule lists them */
    int *places;    /* by operation, in that list */
    int *positions; /* by job */
    schedule *made;
} schedule_draft;

static int by_start(const void *one, const void *other, void *context) {
    const schedule_draft *self = context;
    int a = *(const int *)one;
    int b = *(const int *)other;
    int64_t later = self->times[a].start - self->times[b].start;
    return later != 0 ? (later > 0) - (later < 0) : self->places[a] - self->places[b];
}

static void put_in_order(schedule_draft *self, const view_plan *plan) {
    const plant_view *view = self->view;
    for (int at = 0; at < view->fixed_count + plan->count; at++) {
        int o = view_plan_at(view, plan, at);
        self->places[o] = at;
        self->order[self->count] = o;
        self->count += view->jobs[view->site->operations[o].job].is_planned;
    }
    if (!view->has_one_order) {
        qsort_r(self->order, (size_t)self->count, sizeof *self->order, by_start, self);
    }
}

/* A job's place in the sequence is that of this operation. */
static int leading_operation(const plant_view *view, int job) {
    return view->site->is_job_shop ? view_last_of(view, job) : view->site->jobs[job].assembly;
}

static void add_job(schedule_draft *self, int job) {
    const plant_view *view = self->view;
    const view_job *own = &view->jobs[job];
    int assembly = view->site->jobs[job].assembly;
    int64_t finish = plan_finish(view->site, self->times, job);
    bool has_station = view->site->operations[assembly].machine != NO_MACHINE;
    self->positions[job] = (int)self->made->job_count;
    self->made->jobs[self->made->job_count++] =
        (scheduled_job){own->name,
                        finish,
                        finish,
                        own->due,
                        view_job_cost(view, self->times, job),
                        own->deadline,
                        own->parts_ready,
                        own->due != NEVER ? view_lateness(view, job, finish) : 0,
                        has_station ? self->times[assembly].station + 1 : 0};
}

static void add_jobs(schedule_draft *self) {
    const plant_view *view = self->view;
    for (int job = 0; job < view->site->job_count; job++) {
        if (view->jobs[job].is_planned &&
            view->operations[leading_operation(view, job)].stage == STAGE_DONE) {
            add_job(self, job);
        }
    }
    for (const int *o = self->order; o < self->order + self->count; o++) {
        int job = view->site->operations[*o].job;
        if (*o == leading_operation(view, job)) {
            add_job(self, job);
        }
    }
}

static void add_operations(schedule_draft *self) {
    schedule *made = self->made;
    made->operation_count = 0;
    for (const int *o = self->order; o < self->order + self->count; o++) {
        const view_operation *op = &self->view->operations[*o];
        operation_times times = self->times[*o];
        int position = self->positions[self->view->site->operations[*o].job];
        if (op->machine != NO_MACHINE) {
            made->jobs[position].start = min64(made->jobs[position].start, times.start);
            made->operations[made->operation_count++] =
                (scheduled_operation){op->name,  position,    op->machine,   times.start,
                                      times.end, times.setup, times.station, op->row};
        }
    }
}

bool view_schedule(plant_view *view, const view_plan *plan, schedule *made) {
    const kb_instance *instance = view->instance;
    const plant *site = view->site;
    bool names_orders =
        instance_has_problem(instance) && instance->assembly.operation_names.count == 0;
    *made = (schedule){.kind = names_orders ? KIND_ASSEMBLY : instance->kind,
                       .job_names = instance_job_names(instance),
                       .machine_names = instance_machine_names(instance),
                       .time_decimals = view->time_decimals,
                       .cost_decimals = view_cost_decimals(view),
                       .frame = &view->frame,
                       .cost_divisor = frame_cost_divisor(&view->frame, view->goal),
                       .has_due_dates =
                           !instance_has_problem(instance) || instance->assembly.has_due_dates,
                       .has_own_orders = instance_has_problem(instance) && !view->has_one_order,
                       .costs_add_up = view->goal->cost != COST_GREATEST,
                       .plant = site};
    if (plan == NULL) {
        return true;
    }
    schedule_draft self = {view,
                           plan->times,
                           0,
                           ARENA_ARRAY(&view->memory, int, site->operation_count),
                           ARENA_ARRAY(&view->memory, int, site->operation_count),
                           ARENA_ARRAY(&view->memory, int, site->job_count),
                           made};
    made->job_count = (size_t)site->job_count;
    made->operation_count = (size_t)site->operation_count;
    if (view->memory.failed || !schedule_allocate(made)) {
        return false;
    }
    made->job_count = 0;
    put_in_order(&self, plan);
    add_jobs(&self);
    add_operations(&self);
    return true;
}
