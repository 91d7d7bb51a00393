#include "model/assembly/instance.h"

#include "base/digest.h"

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
    free(instance->listed);
    text_list_free(&instance->step_names);
    free(instance->row_jobs);
    free(instance->row_machines);
    family_names_free(&instance->families);
    plant_free(instance->spare_plant);
    text_list_free(&instance->operation_names);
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

void assembly_set_plant_aside(assembly_instance *instance) {
    problem *p = &instance->values;
    if (plant_feature(p->plant) == NULL) {
        for (int job = 0; job < p->jobs; job++) {
            p->parts_ready[job] = p->plant->operations[p->plant->jobs[job].assembly].release;
        }
        instance->spare_plant = p->plant;
        p->plant = NULL;
    }
}

size_t assembly_operation_count(const assembly_instance *instance) {
    const problem *p = &instance->values;
    if (instance->listed != NULL) {
        return (size_t)p->plant->operation_count;
    }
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

/* Unless work waits on purpose, no end falls between two units, so a deadline may be rounded down
 * to one. */
static int64_t time_unit_of(const problem *p, const objective *goal) {
    size_t jobs = (size_t)p->jobs;
    int64_t unit = common_divisor(0, p->assembly, jobs);
    unit = common_divisor(unit, p->setup, jobs);
    unit = common_divisor(unit, p->component, component_count(p));
    unit = common_divisor(unit, p->parts_ready, jobs);
    unit = common_divisor(unit, p->busy_until, (size_t)p->machines + 1);
    unit = p->plant != NULL ? plant_common_divisor(p->plant, unit) : unit;
    unit = goal->is_just_in_time ? divisor_of_dates(unit, p->deadline, p->jobs) : unit;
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
        int64_t limit =
            min64(given->deadline[job], forbids_lateness(goal) ? given->due[job] : NEVER);
        int64_t deadline = limit < 0 ? -1 : limit / unit;
        p->deadline[job] = limit != NEVER && deadline < horizon ? deadline : NEVER;
    }
}

bool assembly_reduce(const assembly_instance *instance, const objective *goal,
                     assembly_reduction *reduction) {
    problem costed = instance->values;
    costed.due = assembly_costed_dues(instance);
    const problem *given = &costed;
    int64_t time_unit = time_unit_of(given, goal);
    int64_t weight_unit = goal->uses_weights && !goal->is_just_in_time
                              ? max64(1, common_divisor(0, given->weight, (size_t)given->jobs))
                              : 1;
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
        p->weight[job] = forbids_lateness(goal) ? 0
                         : goal->uses_weights   ? given->weight[job] / weight_unit
                                                : 1;
    }
    p->cost = goal->cost;
    problem_survey(p);
    return true;
}

void assembly_reduction_free(assembly_reduction *reduction) {
    problem_free(&reduction->reduced);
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
