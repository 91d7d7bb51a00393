#include "solve/start_order.h"

#include "base/error.h"

static kb_code refuse(const kb_instance *instance, const char *label, const char *fault,
                      const char *job, kb_error *error) {
    return FAIL(error, KB_ERROR_OPTION, "%s: %s %s \"%.60s\"; it must name every job once",
                instance->source, label, fault, job);
}

static kb_code resolve(const kb_instance *instance, const text_index *jobs, const text_list *order,
                       const char *label, int *sequence, kb_error *error) {
    bool placed[PROBLEM_MAX_JOBS] = {false};
    for (size_t position = 0; position < order->count; position++) {
        const char *name = text_at(order, position);
        size_t job = 0;
        if (!text_index_find(jobs, name, &job)) {
            return refuse(instance, label, "has the unknown job", name, error);
        }
        if (placed[job]) {
            return refuse(instance, label, "repeats", name, error);
        }
        placed[job] = true;
        sequence[position] = (int)job;
    }
    for (size_t job = 0; job < jobs->list->count; job++) {
        if (!placed[job]) {
            return refuse(instance, label, "leaves out", text_at(jobs->list, job), error);
        }
    }
    return KB_OK;
}

kb_code start_order_offer(const kb_instance *instance, const text_list *order, const char *label,
                          incumbent *best, kb_error *error) {
    text_index jobs;
    if (!text_index_init(&jobs, &instance->assembly.job_names)) {
        return out_of_memory(error);
    }
    int sequence[PROBLEM_MAX_JOBS];
    kb_code code = resolve(instance, &jobs, order, label, sequence, error);
    if (code == KB_OK) {
        incumbent_offer(best, sequence);
    }
    text_index_free(&jobs);
    return code;
}
