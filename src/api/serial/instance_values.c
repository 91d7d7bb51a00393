/* An instance's jobs and times, one number at a time. */
#include "base/decimal.h"
#include "model/instance.h"

static const char *name_at(const text_list *names, size_t index) {
    return index < names->count ? text_at(names, index) : NULL;
}

size_t kb_instance_job_count(const kb_instance *instance) {
    return instance_job_names(instance)->count;
}

const char *kb_instance_job_name(const kb_instance *instance, size_t job) {
    return name_at(instance_job_names(instance), job);
}

size_t kb_instance_machine_count(const kb_instance *instance) {
    return instance_machine_names(instance)->count;
}

const char *kb_instance_machine_name(const kb_instance *instance, size_t machine) {
    return name_at(instance_machine_names(instance), machine);
}

static kb_decimal time_shown(const kb_instance *instance, int64_t units) {
    int decimals = instance_has_problem(instance) ? instance->assembly.time_decimals
                                                  : instance->just_in_time.time_decimals;
    return decimal_quotient((kb_decimal){units, decimals}, instance->frame.time_divisor);
}

static kb_decimal rate_shown(const kb_instance *instance, int64_t units) {
    int decimals = instance_has_problem(instance) ? instance->assembly.weight_decimals
                                                  : instance->just_in_time.rate_decimals;
    return decimal_quotient((kb_decimal){units, decimals}, instance->frame.rate_divisor);
}

/* The job of the interface that this operation of a job shop's plant belongs to. */
static size_t listed_job(const assembly_instance *instance, int o) {
    return (size_t)(instance->operation_names.count > 0
                        ? instance->listed[o].row
                        : instance->values.plant->operations[o].job);
}

/* This function and the next give NEVER for a value that the job lacks. */
static int64_t value_in_shop(const kb_instance *instance, int op, kb_job_value which) {
    const shop *s = &instance->just_in_time.values;
    const operation *own = &s->operations[op];
    int64_t values[] = {[KB_JOB_DUE] = is_final(s, op) ? own->due : NEVER,
                        [KB_JOB_WEIGHT] =
                            is_final(s, op) && s->allows_lateness ? own->tardiness : NEVER,
                        [KB_JOB_EARLINESS] = own->earliness};
    return which <= KB_JOB_EARLINESS ? values[which] : NEVER;
}

static int64_t value_in_problem(const kb_instance *whole, size_t listed, kb_job_value which) {
    const assembly_instance *instance = &whole->assembly;
    const problem *p = &instance->values;
    const plant_operation *op = NULL;
    for (int o = 0; instance->listed != NULL && o < p->plant->operation_count; o++) {
        op = listed_job(instance, o) == listed ? &p->plant->operations[o] : op;
    }
    if (which == KB_JOB_EARLINESS) {
        return whole->is_just_in_time && op != NULL ? op->earliness : NEVER;
    }
    if (op != NULL && instance->operation_names.count > 0 && op->parent != NO_PARENT) {
        return NEVER;
    }
    size_t job = op != NULL ? (size_t)op->job : listed;
    int64_t values[] = {[KB_JOB_DUE] = instance->has_due_dates ? p->due[job] : NEVER,
                        [KB_JOB_WEIGHT] = !whole->is_just_in_time || whole->has_tardiness_rates
                                              ? p->weight[job]
                                              : NEVER,
                        [KB_JOB_PARTS_READY] = op == NULL ? p->parts_ready[job] : NEVER,
                        [KB_JOB_MUST_FINISH_BY] = p->deadline[job]};
    return values[which];
}

bool kb_instance_job_value(const kb_instance *instance, size_t job, kb_job_value which,
                           kb_decimal *value) {
    if (job >= kb_instance_job_count(instance) || (unsigned)which > KB_JOB_MUST_FINISH_BY) {
        return false;
    }
    int64_t units = instance_has_problem(instance) ? value_in_problem(instance, job, which)
                                                   : value_in_shop(instance, (int)job, which);
    if (units != NEVER) {
        *value = (which == KB_JOB_WEIGHT || which == KB_JOB_EARLINESS ? rate_shown : time_shown)(
            instance, units);
    }
    return units != NEVER;
}

typedef struct {
    bool exists;
    int64_t duration;
    int64_t setup;
} machine_work;

static machine_work work_in_plant(const assembly_instance *instance, size_t job, int machine) {
    const plant *site = instance->values.plant;
    machine_work sum = {0};
    for (int o = 0; o < site->operation_count; o++) {
        if (listed_job(instance, o) == job && instance->listed[o].machine == machine) {
            sum = (machine_work){true, sum.duration + site->operations[o].duration,
                                 sum.setup + site->operations[o].setup};
        }
    }
    return sum;
}

static machine_work work_of(const kb_instance *whole, int job, int machine) {
    const assembly_instance *instance = &whole->assembly;
    const problem *p = &instance->values;
    if (!instance_has_problem(whole)) {
        const operation *own = &whole->just_in_time.values.operations[job];
        return (machine_work){own->machine == machine, own->duration, 0};
    }
    if (instance->listed != NULL) {
        return work_in_plant(instance, (size_t)job, machine);
    }
    if (machine == p->machines) {
        return (machine_work){!p->skips_assembly[job], p->assembly[job], p->setup[job]};
    }
    int64_t setup = assembly_component_setups(instance, job)[machine];
    return (machine_work){true, job_components(p, job)[machine] - setup, setup};
}

bool kb_instance_time(const kb_instance *instance, size_t job, size_t machine, kb_decimal *duration,
                      kb_decimal *setup) {
    if (job >= kb_instance_job_count(instance) || machine >= kb_instance_machine_count(instance)) {
        return false;
    }
    machine_work work = work_of(instance, (int)job, (int)machine);
    if (work.exists) {
        *duration = time_shown(instance, work.duration);
        *setup = time_shown(instance, work.setup);
    }
    return work.exists;
}
