/* What a kb_instance holds. */
#ifndef KITBOUND_MODEL_INSTANCE_H
#define KITBOUND_MODEL_INSTANCE_H

#include "kitbound/instance.h"
#include "model/assembly.h"
#include "model/shop_instance.h"

struct kb_instance {
    char *source;
    text_list notes;
    text_list busy_option; /* as it was read with */
    problem_kind kind;     /* tells which of the next two is filled in; the other is all zero */
    assembly_instance assembly;
    shop_instance just_in_time;
};

/* The jobs, or the operations of a job shop. */
static inline int instance_size(const kb_instance *instance) {
    return instance->kind == KIND_ASSEMBLY ? instance->assembly.values.jobs
                                           : instance->just_in_time.values.count;
}

static inline size_t instance_operations(const kb_instance *instance) {
    return instance->kind == KIND_ASSEMBLY ? assembly_operation_count(&instance->assembly)
                                           : (size_t)instance_size(instance);
}

static inline uint64_t instance_digest(const kb_instance *instance) {
    return instance->kind == KIND_ASSEMBLY ? assembly_digest(&instance->assembly)
                                           : shop_digest(&instance->just_in_time);
}

#endif
