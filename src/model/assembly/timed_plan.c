#include "model/assembly/timed_plan.h"

#include "model/order.h"
#include "model/plant/validation.h"

/* `start` is that of the job's first operation. */
static scheduled_job job_in_plan(const assembly_reduction *reduction, int job, int64_t start,
                                 int64_t end) {
    const problem *p = &reduction->instance->values;
    int64_t counted = p->plant != NULL ? time_of_uptime(plant_lateness_clock(p->plant), end) : end;
    int64_t cost = job_cost(&reduction->reduced, job, counted / reduction->time_unit);
    int64_t due = assembly_costed_dues(reduction->instance)[job];
    return (scheduled_job){job,
                           start,
                           end,
                           p->due[job],
                           cost * reduction->cost_unit,
                           p->deadline[job],
                           p->parts_ready[job],
                           counted - due,
                           0};
}

static void time_two_stages(const assembly_reduction *reduction, const int *sequence,
                            schedule *plan) {
    const problem *p = &reduction->instance->values;
    scheduled_operation *next = plan->operations;
    shop_state state;
    state_at_start(p, &state);
    for (int position = 0; position < p->jobs; position++) {
        int job = sequence[position];
        const int64_t *setups = assembly_component_setups(reduction->instance, job);
        int64_t end = state_append(p, &state, job);
        int64_t start = end - p->assembly[job];
        for (int k = 0; k < p->machines; k++) {
            int64_t work = job_components(p, job)[k];
            /* A machine without work for the job may be busy until after its end. */
            int64_t done = min64(state.loads[k], end - p->assembly[job]);
            start = min64(start, done - work + setups[k]);
            *next++ = (scheduled_operation){job,  position,  k, done - work + setups[k],
                                            done, setups[k], 0, 0};
        }
        if (!p->skips_assembly[job]) {
            *next++ = (scheduled_operation){job, position,      p->machines, end - p->assembly[job],
                                            end, p->setup[job], 0,           0};
        }
        plan->jobs[position] = job_in_plan(reduction, job, start, end);
    }
}

/* The operation's place among the schedule's names. */
static int name_of(const assembly_instance *instance, int o) {
    return instance->listed != NULL && instance->operation_names.count > 0
               ? instance->listed[o].row
               : instance->values.plant->operations[o].job;
}

static void list_jobs(const assembly_reduction *reduction, const int *sequence,
                      const operation_times *times, schedule *plan) {
    const plant *site = reduction->reduced.plant;
    int64_t unit = reduction->time_unit;
    for (int position = 0; position < site->job_count; position++) {
        int job = sequence[position];
        const plant_job *own = &site->jobs[job];
        int64_t finish = plan_finish(site, times, job) * unit;
        scheduled_job *listed = &plan->jobs[position];
        *listed = job_in_plan(reduction, job, finish, finish);
        listed->job = name_of(reduction->instance, own->end - 1);
        listed->cost += plan_earliness(&reduction->reduced, times, job) * reduction->cost_unit;
        listed->station = site->operations[own->assembly].machine != NO_MACHINE
                              ? times[own->assembly].station + 1
                              : 0;
    }
}

/* The reduced plant's operations are numbered as the instance's are. */
static void list_operations(const assembly_reduction *reduction, const int *sequence,
                            const int *order, const operation_times *times, schedule *plan) {
    const assembly_instance *instance = reduction->instance;
    const plant *site = reduction->reduced.plant;
    int64_t unit = reduction->time_unit;
    int positions[PROBLEM_MAX_JOBS];
    for (int position = 0; position < site->job_count; position++) {
        positions[sequence[position]] = position;
    }
    scheduled_operation *next = plan->operations;
    for (int at = 0; at < site->operation_count; at++) {
        int o = order[at];
        const plant_operation *op = &site->operations[o];
        int machine = instance->listed != NULL ? instance->listed[o].machine : op->machine;
        if (machine != NO_MACHINE) {
            scheduled_job *job = &plan->jobs[positions[op->job]];
            job->start = min64(job->start, times[o].start * unit);
            *next++ = (scheduled_operation){name_of(instance, o),
                                            positions[op->job],
                                            machine,
                                            times[o].start * unit,
                                            times[o].end * unit,
                                            times[o].setup * unit,
                                            times[o].station,
                                            instance->listed != NULL ? instance->listed[o].row : 0};
        }
    }
}

/* Makes a copy of the plan with the starts that are shown, which is what is validated. */
static bool show(const assembly_reduction *reduction, const plant_plan *found, plant_plan *shown,
                 arena *memory, schedule *plan) {
    const plant *site = reduction->reduced.plant;
    if (!plan_init(shown, site, memory)) {
        return false;
    }
    plan_copy(site, shown, found);
    for (int o = 0; o < site->operation_count; o++) {
        shown->times[o].start =
            shown_start(site, &site->operations[o], found->times[o].station, found->times[o].start);
    }
    int64_t cost = 0;
    plan->fault = plant_validate(&reduction->reduced, shown, &cost);
    plan->fault =
        plan->fault == NULL && cost != found->cost ? "the schedule has two costs" : plan->fault;
    return true;
}

static bool time_plant(const assembly_reduction *reduction, const int *sequence, const int *choices,
                       schedule *plan) {
    arena memory = arena_unlimited();
    plant_plan found;
    plant_plan shown;
    if (plan_init(&found, reduction->reduced.plant, &memory)) {
        plan_from_sequence(&reduction->reduced, sequence, choices, &found);
    }
    if (!memory.failed && show(reduction, &found, &shown, &memory, plan)) {
        list_jobs(reduction, sequence, shown.times, plan);
        list_operations(reduction, sequence, shown.order, shown.times, plan);
    }
    arena_free(&memory);
    return !memory.failed;
}

/* False when memory runs out. */
static bool begin_schedule(const assembly_reduction *reduction, bool has_jobs, schedule *plan) {
    const assembly_instance *instance = reduction->instance;
    const problem *p = &instance->values;
    bool names_operations = instance->operation_names.count > 0;
    *plan = (schedule){.kind = names_operations ? KIND_JOB_SHOP : KIND_ASSEMBLY,
                       .job_names =
                           names_operations ? &instance->operation_names : &instance->job_names,
                       .machine_names = &instance->machine_names,
                       .time_decimals = instance->time_decimals,
                       .cost_decimals = reduction->cost_decimals,
                       .has_due_dates = instance->has_due_dates,
                       .costs_add_up = reduction->reduced.cost != COST_GREATEST,
                       .busy_until = p->busy_until,
                       .plant = p->plant,
                       .job_count = has_jobs ? (size_t)p->jobs : 0,
                       .operation_count = has_jobs ? assembly_operation_count(instance) : 0};
    return !has_jobs || schedule_allocate(plan);
}

bool assembly_schedule(const assembly_reduction *reduction, const int *sequence, const int *choices,
                       schedule *plan) {
    bool has_room = begin_schedule(reduction, sequence != NULL, plan);
    if (!has_room || sequence == NULL) {
        return has_room;
    }
    if (reduction->reduced.plant != NULL) {
        return time_plant(reduction, sequence, choices, plan);
    }
    time_two_stages(reduction, sequence, plan);
    return true;
}

/* Jobs of equal starts keep the order in which the plan lists them. */
static void sort_jobs(const plant *site, const plant_plan *shown, int *sequence) {
    int64_t starts[PROBLEM_MAX_JOBS];
    int count = 0;
    for (int at = 0; at < site->operation_count; at++) {
        int o = shown->order[at];
        const plant_operation *op = &site->operations[o];
        if (site->is_job_shop ? op->parent == NO_PARENT : op->is_assembly) {
            sequence[count] = op->job;
            starts[count++] = shown->times[o].start;
        }
    }
    order_sort(sequence, count, starts);
    plant_keep_precedences(site, sequence);
}

bool plant_schedule(const assembly_reduction *reduction, const plant_plan *found, schedule *plan) {
    const plant *site = reduction->reduced.plant;
    arena memory = arena_unlimited();
    plant_plan shown;
    bool has_room =
        begin_schedule(reduction, true, plan) && show(reduction, found, &shown, &memory, plan);
    if (has_room) {
        int sequence[PROBLEM_MAX_JOBS];
        sort_jobs(site, &shown, sequence);
        plan_sort_by_start(site, &shown);
        plan->has_own_orders = true;
        list_jobs(reduction, sequence, shown.times, plan);
        list_operations(reduction, sequence, shown.order, shown.times, plan);
    }
    arena_free(&memory);
    return has_room;
}
