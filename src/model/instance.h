/* What a kb_instance holds. */
#ifndef KITBOUND_MODEL_INSTANCE_H
#define KITBOUND_MODEL_INSTANCE_H

#include "base/digest.h"
#include "kitbound/instance.h"
#include "model/assembly/instance.h"
#include "model/carried_columns.h"
#include "model/shop/instance.h"
#include "model/time_frame.h"

enum { MACHINE_OPTIONS = 9 };

struct kb_instance {
    char *source;
    text_list notes;
    text_list reading;    /* for people: a label, then what was read under it, and so on */
    text_list side_files; /* the paths of the shop file and of the files that were looked up */
    carried_columns carried;
    char *assembly_name; /* the sheet's own name for the assembly machine, or NULL */
    time_frame frame;
    uint64_t machine_options[MACHINE_OPTIONS]; /* a digest of each, as it was when the instance was
                                                  read */
    bool has_job_names;                        /* or else the rows are numbered */
    problem_kind kind;
    bool is_just_in_time;
    bool has_tardiness_rates;
    /* One of these is filled in, and the other is zero. A job shop with a plant is in the first. */
    assembly_instance assembly;
    shop_instance just_in_time;
    bool is_part;       /* of a larger instance, whose other work is fixed */
    int64_t fixed_cost; /* of that work; it joins the part's cost as one more job's would */
};

static inline bool instance_has_problem(const kb_instance *instance) {
    return instance->assembly.values.jobs > 0;
}

/* NULL if it has none. */
static inline const plant *instance_plant(const kb_instance *instance) {
    return instance->assembly.values.plant;
}

/* The names of the jobs, or of a job shop's operations if they have any. */
static inline const text_list *instance_job_names(const kb_instance *instance) {
    const assembly_instance *jobs = &instance->assembly;
    return !instance_has_problem(instance)   ? &instance->just_in_time.operation_names
           : jobs->operation_names.count > 0 ? &jobs->operation_names
                                             : &jobs->job_names;
}

static inline const text_list *instance_machine_names(const kb_instance *instance) {
    return instance_has_problem(instance) ? &instance->assembly.machine_names
                                          : &instance->just_in_time.machine_names;
}

static inline int instance_size(const kb_instance *instance) {
    return (int)instance_job_names(instance)->count;
}

static inline size_t instance_operations(const kb_instance *instance) {
    return instance_has_problem(instance) ? assembly_operation_count(&instance->assembly)
                                          : (size_t)instance_size(instance);
}

static inline uint64_t instance_digest(const kb_instance *instance) {
    const time_frame *frame = &instance->frame;
    uint64_t digest = instance_has_problem(instance) ? assembly_digest(&instance->assembly)
                                                     : shop_digest(&instance->just_in_time);
    return frame->time_divisor * frame->rate_divisor == 1
               ? digest
               : digest_number(digest_number(digest, frame->time_divisor), frame->rate_divisor);
}

/* What an instance's costs are divided by, beside their decimals. */
static inline int64_t frame_cost_divisor(const time_frame *frame, const objective *goal) {
    return (goal->cost != COST_LATE_JOBS ? frame->time_divisor : 1) *
           (goal->uses_weights ? frame->rate_divisor : 1);
}

#endif
