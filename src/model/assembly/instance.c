#include "model/assembly/instance.h"

#include "base/digest.h"
#include "model/plant/validation.h"

#include <stdlib.h>

static size_t component_count(const problem *p) {
    return (size_t)p->jobs * (size_t)p->machines;
}

bool assembly_init(assembly_instance *instance, int jobs, int machines) {
    *instance = (assembly_instance){0};
    if (!problem_init(&instance->values, jobs, machines)) {
        return false;
    }
    for (int job = 0; job < jobs; job++) {
        instance->values.weight[job] = 1;
    }
    /* One spare, since calloc may refuse a count of 0. */
    instance->component_setup = calloc(component_count(&instance->values) + 1, sizeof(int64_t));
    return instance->component_setup != NULL;
}

void assembly_free(assembly_instance *instance) {
    problem_free(&instance->values);
    free(instance->component_setup);
    free(instance->calendar_due);
    text_list_free(&instance->job_names);
    text_list_free(&instance->machine_names);
    *instance = (assembly_instance){0};
}

bool assembly_in_range(const assembly_instance *instance) {
    /* Dropping the due dates never widens the range, but weights of 1 may outweigh those given. */
    int64_t ones[PROBLEM_MAX_JOBS];
    problem weighted = instance->values;
    weighted.due = assembly_costed_dues(instance);
    problem unweighted = weighted;
    unweighted.weight = ones;
    for (int job = 0; job < unweighted.jobs; job++) {
        ones[job] = 1;
    }
    return problem_in_range(&weighted) && problem_in_range(&unweighted);
}

size_t assembly_operation_count(const assembly_instance *instance) {
    const problem *p = &instance->values;
    if (p->plant != NULL) {
        size_t count = 0;
        for (int k = 0; k <= p->machines; k++) {
            count += (size_t)p->plant->machines[k].operation_count;
        }
        return count;
    }
    size_t count = component_count(p);
    for (int job = 0; job < p->jobs; job++) {
        count += !p->skips_assembly[job];
    }
    return count;
}

static int64_t divisor_of_dates(int64_t divisor, const int64_t *dates, int count) {
    for (int i = 0; i < count; i++) {
        divisor = dates[i] == NEVER ? divisor : common_divisor(divisor, &dates[i], 1);
    }
    return divisor;
}

/* No end falls between two units, so a deadline may be rounded down to one. */
static int64_t time_unit_of(const problem *p, const objective *goal) {
    size_t jobs = (size_t)p->jobs;
    int64_t unit = common_divisor(0, p->assembly, jobs);
    unit = common_divisor(unit, p->setup, jobs);
    unit = common_divisor(unit, p->component, component_count(p));
    unit = common_divisor(unit, p->parts_ready, jobs);
    unit = common_divisor(unit, p->busy_until, (size_t)p->machines + 1);
    unit = p->plant != NULL ? plant_common_divisor(p->plant, unit) : unit;
    return max64(1, goal->uses_due_dates ? divisor_of_dates(unit, p->due, p->jobs) : unit);
}

static bool is_used(const problem *p, int machine) {
    for (int job = 0; job < p->jobs; job++) {
        if (machine < p->machines ? job_time_on(p, job, machine) > 0 : !p->skips_assembly[job]) {
            return true;
        }
    }
    return false;
}

static void reduce_times(const problem *given, int64_t unit, problem *p) {
    for (int job = 0; job < p->jobs; job++) {
        p->assembly[job] = given->assembly[job] / unit;
        p->setup[job] = given->setup[job] / unit;
        p->parts_ready[job] = given->parts_ready[job] / unit;
        p->skips_assembly[job] = given->skips_assembly[job];
    }
    for (size_t i = 0; i < component_count(p); i++) {
        p->component[i] = given->component[i] / unit;
    }
    for (int k = 0; k <= p->machines; k++) {
        p->busy_until[k] = is_used(p, k) ? given->busy_until[k] / unit : 0;
    }
}

/* Heuristics that know no plant wait for a job's release as they do for its parts. */
static bool reduce_plant(const plant *given, int64_t unit, problem *p) {
    p->plant = plant_reduce(given, unit);
    for (int o = 0; p->plant != NULL && o < given->operation_count; o++) {
        const plant_operation *op = &p->plant->operations[o];
        p->parts_ready[op->job] = max64(p->parts_ready[op->job], op->release);
    }
    return p->plant != NULL;
}

/* No job is late at the horizon. The greatest lateness is the greatest tardiness once the earliest
 * due date is moved to 0. */
static void reduce_dates(const problem *given, const objective *goal, int64_t unit, problem *p) {
    int64_t horizon = problem_horizon(p);
    int64_t origin = NEVER;
    for (int job = 0; job < p->jobs; job++) {
        origin = min64(origin, given->due[job]);
    }
    bool is_moved = goal->cost == COST_GREATEST && goal->uses_due_dates;
    p->cost_offset = is_moved ? -origin / unit : 0;
    for (int job = 0; job < p->jobs; job++) {
        int64_t due = given->due[job] == NEVER ? horizon : given->due[job] / unit + p->cost_offset;
        if (goal->uses_due_dates) {
            p->due[job] = goal->cost == COST_TARDINESS ? due : min64(due, horizon);
        }
        int64_t deadline = given->deadline[job] < 0 ? -1 : given->deadline[job] / unit;
        p->deadline[job] = given->deadline[job] != NEVER && deadline < horizon ? deadline : NEVER;
    }
}

bool assembly_reduce(const assembly_instance *instance, const objective *goal,
                     assembly_reduction *reduction) {
    problem costed = instance->values;
    costed.due = assembly_costed_dues(instance);
    const problem *given = &costed;
    int64_t time_unit = time_unit_of(given, goal);
    int64_t weight_unit =
        goal->uses_weights ? max64(1, common_divisor(0, given->weight, (size_t)given->jobs)) : 1;
    bool counts_time = goal->cost != COST_LATE_JOBS;
    *reduction = (assembly_reduction){
        .instance = instance,
        .time_unit = time_unit,
        .cost_decimals = (counts_time ? instance->time_decimals : 0) +
                         (goal->uses_weights ? instance->weight_decimals : 0),
    };
    /* For an instance in range, this overflows only if no job can be late, and then every cost is
     * 0. */
    if (__builtin_mul_overflow(counts_time ? time_unit : 1, weight_unit, &reduction->cost_unit)) {
        reduction->cost_unit = 1;
    }
    problem *p = &reduction->reduced;
    if (!problem_init(p, given->jobs, given->machines)) {
        return false;
    }
    reduce_times(given, time_unit, p);
    if (given->plant != NULL && !reduce_plant(given->plant, time_unit, p)) {
        problem_free(p);
        return false;
    }
    reduce_dates(given, goal, time_unit, p);
    for (int job = 0; job < p->jobs; job++) {
        p->weight[job] = goal->uses_weights ? given->weight[job] / weight_unit : 1;
    }
    p->cost = goal->cost;
    problem_survey(p);
    return true;
}

void assembly_reduction_free(assembly_reduction *reduction) {
    problem_free(&reduction->reduced);
}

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
                                            done, setups[k], 0};
        }
        if (!p->skips_assembly[job]) {
            *next++ = (scheduled_operation){
                job, position, p->machines, end - p->assembly[job], end, p->setup[job], 0};
        }
        plan->jobs[position] = job_in_plan(reduction, job, start, end);
    }
}

/* A start that falls in a pause is shown at the pause's end, unless the one order of starts could
 * then be lost. */
static int64_t shown_start(const plant *site, const plant_operation *op, operation_times times) {
    const plant_machine *machine = &site->machines[op->machine];
    const timetable *hours = &machine->stations[times.station].hours;
    bool keeps_order = machine->has_one_timetable && !machine->works_in_pauses;
    bool moves = op->duration > 0 && (keeps_order || !site->is_same_order);
    return moves ? last_time_of_uptime(hours, uptime_until(hours, times.start)) : times.start;
}

/* The times are found in the reduced plant, whose operations are numbered alike. */
static bool time_plant(const assembly_reduction *reduction, const int *sequence, const int *choices,
                       schedule *plan) {
    const plant *site = reduction->reduced.plant;
    int64_t unit = reduction->time_unit;
    int64_t finishes[PROBLEM_MAX_JOBS];
    operation_times *times = calloc((size_t)site->operation_count, sizeof *times);
    if (times == NULL) {
        return false;
    }
    int64_t cost =
        plant_evaluate(&reduction->reduced, sequence, site->job_count, choices, finishes, times);
    scheduled_operation *next = plan->operations;
    for (int position = 0; position < site->job_count; position++) {
        int job = sequence[position];
        int64_t first = finishes[position];
        for (int o = site->jobs[job].first; o < site->jobs[job].end; o++) {
            const plant_operation *op = &site->operations[o];
            if (op->machine != NO_MACHINE) {
                times[o].start = shown_start(site, op, times[o]);
                first = min64(first, times[o].start);
                *next++ = (scheduled_operation){job,
                                                position,
                                                op->machine,
                                                times[o].start * unit,
                                                times[o].end * unit,
                                                times[o].setup * unit,
                                                times[o].station};
            }
        }
        plan->jobs[position] = job_in_plan(reduction, job, first * unit, finishes[position] * unit);
        int assembly = site->jobs[job].assembly;
        plan->jobs[position].station =
            site->operations[assembly].machine != NO_MACHINE ? times[assembly].station + 1 : 0;
    }
    int64_t checked = 0;
    plan->fault = plant_validate(&reduction->reduced, sequence, times, &checked);
    plan->fault =
        plan->fault == NULL && checked != cost ? "the schedule has two costs" : plan->fault;
    free(times);
    return true;
}

bool assembly_schedule(const assembly_reduction *reduction, const int *sequence, const int *choices,
                       schedule *plan) {
    const assembly_instance *instance = reduction->instance;
    const problem *p = &instance->values;
    *plan = (schedule){.kind = KIND_ASSEMBLY,
                       .job_names = &instance->job_names,
                       .machine_names = &instance->machine_names,
                       .time_decimals = instance->time_decimals,
                       .cost_decimals = reduction->cost_decimals,
                       .has_due_dates = instance->has_due_dates,
                       .costs_add_up = reduction->reduced.cost != COST_GREATEST,
                       .busy_until = p->busy_until,
                       .plant = p->plant};
    if (sequence == NULL) {
        return true;
    }
    plan->job_count = (size_t)p->jobs;
    plan->operation_count = assembly_operation_count(instance);
    if (!schedule_allocate(plan)) {
        return false;
    }
    if (p->plant != NULL) {
        return time_plant(reduction, sequence, choices, plan);
    }
    time_two_stages(reduction, sequence, plan);
    return true;
}

uint64_t assembly_digest(const assembly_instance *instance) {
    const problem *p = &instance->values;
    uint64_t digest = digest_number(digest_number(DIGEST_START, instance->time_decimals),
                                    instance->weight_decimals);
    for (int job = 0; job < p->jobs; job++) {
        digest = digest_number(digest_number(digest, p->weight[job]),
                               assembly_costed_dues(instance)[job]);
        digest = digest_number(digest_number(digest, p->setup[job]), p->assembly[job]);
        for (int k = 0; k < p->machines; k++) {
            digest = digest_number(digest, job_components(p, job)[k]);
            digest = digest_number(digest, assembly_component_setups(instance, job)[k]);
        }
    }
    if (problem_has(p, PLAIN_PROBLEM)) {
        return digest;
    }
    for (int job = 0; job < p->jobs; job++) {
        digest = digest_number(digest_number(digest, p->parts_ready[job]), p->deadline[job]);
        digest = digest_number(digest, p->skips_assembly[job]);
    }
    for (int k = 0; k <= p->machines; k++) {
        digest = digest_number(digest, p->busy_until[k]);
    }
    return p->plant != NULL ? plant_digest(p->plant, digest) : digest;
}
