#include "solve/job_order.h"

#include "base/error.h"

#include <string.h>

static kb_code refuse(const job_order *order, const char *fault, const char *job, kb_error *error) {
    return FAIL(error, KB_ERROR_OPTION, "%s: %s %s \"%.60s\"; it must name every job once",
                order->source, order->label, fault, job);
}

kb_code job_order_applies(const kb_instance *instance, const char *label, kb_error *error) {
    return instance->kind != KIND_JOB_SHOP
               ? KB_OK
               : FAIL(error, KB_ERROR_OPTION,
                      "%s: %s is not for the %s problem, in which each machine has its own order",
                      instance->source, label, problem_names[instance->kind]);
}

void job_order_begin(job_order *order, const char *source, const text_index *names,
                     const char *label) {
    order->source = source;
    order->label = label;
    order->names = names;
    order->count = 0;
    memset(order->is_placed, 0, names->list->count * sizeof *order->is_placed);
}

kb_code job_order_add(job_order *order, const char *name, kb_error *error) {
    size_t job = 0;
    if (!text_index_find(order->names, name, &job)) {
        return refuse(order, "has the unknown job", name, error);
    }
    if (order->is_placed[job]) {
        return refuse(order, "repeats", name, error);
    }
    order->is_placed[job] = true;
    order->jobs[order->count++] = (int)job;
    return KB_OK;
}

kb_code job_order_check_whole(const job_order *order, kb_error *error) {
    for (size_t job = 0; job < order->names->list->count; job++) {
        if (!order->is_placed[job]) {
            return refuse(order, "leaves out", text_at(order->names->list, job), error);
        }
    }
    return KB_OK;
}

kb_code job_order_read(job_order *order, const kb_instance *instance, const text_list *names,
                       const char *label, kb_error *error) {
    text_index index;
    if (!text_index_init(&index, instance_job_names(instance))) {
        return out_of_memory(error);
    }
    job_order_begin(order, instance->source, &index, label);
    kb_code code = job_order_applies(instance, label, error);
    for (size_t position = 0; code == KB_OK && position < names->count; position++) {
        code = job_order_add(order, text_at(names, position), error);
    }
    code = code == KB_OK ? job_order_check_whole(order, error) : code;
    text_index_free(&index);
    order->names = NULL;
    return code;
}
