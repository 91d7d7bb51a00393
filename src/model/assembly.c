#include "model/assembly.h"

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
    text_list_free(&instance->job_names);
    text_list_free(&instance->machine_names);
    *instance = (assembly_instance){0};
}

bool assembly_in_range(const assembly_instance *instance) {
    /* Dropping the due dates never widens the range, but weights of 1 may outweigh those given. */
    int64_t ones[PROBLEM_MAX_JOBS];
    problem unweighted = instance->values;
    unweighted.weight = ones;
    for (int job = 0; job < unweighted.jobs; job++) {
        ones[job] = 1;
    }
    return problem_in_range(&instance->values) && problem_in_range(&unweighted);
}

/* The greatest common divisor of `divisor` and the values; 0 if all are 0. */
static int64_t time_unit_of(const problem *p, const objective *goal) {
    size_t jobs = (size_t)p->jobs;
    int64_t unit = common_divisor(0, p->assembly, jobs);
    unit = common_divisor(unit, p->setup, jobs);
    unit = common_divisor(unit, p->component, component_count(p));
    return max64(1, goal->uses_due_dates ? common_divisor(unit, p->due, jobs) : unit);
}

bool assembly_reduce(const assembly_instance *instance, const objective *goal,
                     assembly_reduction *reduction) {
    const problem *given = &instance->values;
    int64_t time_unit = time_unit_of(given, goal);
    int64_t weight_unit =
        goal->uses_weights ? max64(1, common_divisor(0, given->weight, (size_t)given->jobs)) : 1;
    *reduction = (assembly_reduction){
        .instance = instance,
        .time_unit = time_unit,
        .cost_decimals =
            instance->time_decimals + (goal->uses_weights ? instance->weight_decimals : 0),
    };
    /* In range, this overflows only if no job can be late, and then every cost is 0. */
    if (__builtin_mul_overflow(time_unit, weight_unit, &reduction->cost_unit)) {
        reduction->cost_unit = 1;
    }
    problem *p = &reduction->reduced;
    if (!problem_init(p, given->jobs, given->machines)) {
        return false;
    }
    for (int job = 0; job < p->jobs; job++) {
        p->assembly[job] = given->assembly[job] / time_unit;
        p->setup[job] = given->setup[job] / time_unit;
        p->due[job] = goal->uses_due_dates ? given->due[job] / time_unit : 0;
        p->weight[job] = goal->uses_weights ? given->weight[job] / weight_unit : 1;
    }
    for (size_t i = 0; i < component_count(p); i++) {
        p->component[i] = given->component[i] / time_unit;
    }
    return true;
}

void assembly_reduction_free(assembly_reduction *reduction) {
    problem_free(&reduction->reduced);
}

bool assembly_schedule(const assembly_reduction *reduction, const int *sequence, schedule *plan) {
    const assembly_instance *instance = reduction->instance;
    const problem *p = &instance->values;
    *plan = (schedule){.kind = KIND_ASSEMBLY,
                       .job_names = &instance->job_names,
                       .machine_names = &instance->machine_names,
                       .time_decimals = instance->time_decimals,
                       .cost_decimals = reduction->cost_decimals,
                       .has_due_dates = instance->has_due_dates,
                       .job_count = (size_t)p->jobs,
                       .operation_count = assembly_operation_count(instance)};
    if (!schedule_allocate(plan)) {
        return false;
    }
    scheduled_operation *next = plan->operations;
    int64_t loads[PROBLEM_MAX_MACHINES] = {0};
    int64_t end = 0;
    for (int position = 0; position < p->jobs; position++) {
        int job = sequence[position];
        const int64_t *setups = assembly_component_setups(instance, job);
        end = job_end(p, job, end, loads_add(p, job, loads, loads));
        int64_t start = end - p->assembly[job];
        for (int k = 0; k < p->machines; k++) {
            int64_t duration = job_components(p, job)[k] - setups[k];
            start = min64(start, loads[k] - duration);
            *next++ =
                (scheduled_operation){job, position, k, loads[k] - duration, loads[k], setups[k]};
        }
        *next++ = (scheduled_operation){job, position,     p->machines, end - p->assembly[job],
                                        end, p->setup[job]};
        int64_t cost = job_cost(&reduction->reduced, job, end / reduction->time_unit);
        plan->jobs[position] =
            (scheduled_job){job, start, end, p->due[job], cost * reduction->cost_unit};
    }
    return true;
}

uint64_t assembly_digest(const assembly_instance *instance) {
    const problem *p = &instance->values;
    uint64_t digest = digest_number(digest_number(DIGEST_START, instance->time_decimals),
                                    instance->weight_decimals);
    for (int job = 0; job < p->jobs; job++) {
        digest = digest_number(digest_number(digest, p->weight[job]), p->due[job]);
        digest = digest_number(digest_number(digest, p->setup[job]), p->assembly[job]);
        for (int k = 0; k < p->machines; k++) {
            digest = digest_number(digest, job_components(p, job)[k]);
            digest = digest_number(digest, assembly_component_setups(instance, job)[k]);
        }
    }
    return digest;
}
