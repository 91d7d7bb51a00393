#include "solve/job_order.h"

#include "base/error.h"
#include "model/plant/state.h"

#include <inttypes.h>
#include <string.h>

static kb_code refuse(const kb_instance *instance, const char *label, const char *fault,
                      const char *job, kb_error *error) {
    return FAIL(error, KB_ERROR_OPTION, "%s: %s %s \"%.60s\"; it must name every job once",
                instance->source, label, fault, job);
}

static kb_code check_precedences(const kb_instance *instance, const int *jobs, int count,
                                 const char *label, kb_error *error) {
    const plant *site = instance_plant(instance);
    const precedence *broken = site != NULL ? plant_broken_precedence(site, jobs, count) : NULL;
    const text_list *names = instance_job_names(instance);
    return broken == NULL ? KB_OK
                          : FAIL(error, KB_ERROR_OPTION,
                                 "%s: %s has \"%.60s\" before \"%.60s\", which it must come after",
                                 instance->source, label, text_at(names, (size_t)broken->after),
                                 text_at(names, (size_t)broken->before));
}

kb_code job_order_applies(const kb_instance *instance, const char *label, kb_error *error) {
    return instance->kind != KIND_JOB_SHOP
               ? KB_OK
               : FAIL(error, KB_ERROR_OPTION,
                      "%s: %s is not for the %s problem, in which each machine has its own order",
                      instance->source, label, problem_names[instance->kind]);
}

/* No job of the order comes twice, so one of full length leaves none out. */
static kb_code check_whole(const kb_instance *instance, const int *jobs, size_t count,
                           const bool *is_placed, bool needs_all, const char *label,
                           kb_error *error) {
    const text_list *names = instance_job_names(instance);
    for (size_t job = 0; needs_all && count < names->count && job < names->count; job++) {
        if (!is_placed[job]) {
            return refuse(instance, label, "leaves out", text_at(names, job), error);
        }
    }
    return check_precedences(instance, jobs, (int)count, label, error);
}

kb_code job_order_find(const kb_instance *instance, const text_index *index,
                       const char *const *names, size_t count, bool needs_all, const char *label,
                       int jobs[PROBLEM_MAX_JOBS], kb_error *error) {
    bool is_placed[PROBLEM_MAX_JOBS];
    memset(is_placed, 0, index->list->count * sizeof *is_placed);
    for (size_t position = 0; position < count; position++) {
        size_t job = 0;
        if (!text_index_find(index, names[position], &job)) {
            return refuse(instance, label, "has the unknown job", names[position], error);
        }
        if (is_placed[job]) {
            return refuse(instance, label, "repeats", names[position], error);
        }
        is_placed[job] = true;
        jobs[position] = (int)job;
    }
    return check_whole(instance, jobs, count, is_placed, needs_all, label, error);
}

kb_code job_order_take(const kb_instance *instance, const int64_t *numbers, size_t count,
                       bool needs_all, const char *label, int jobs[PROBLEM_MAX_JOBS],
                       kb_error *error) {
    const text_list *names = instance_job_names(instance);
    bool is_placed[PROBLEM_MAX_JOBS];
    memset(is_placed, 0, names->count * sizeof *is_placed);
    for (size_t position = 0; position < count; position++) {
        int64_t job = numbers[position];
        if ((uint64_t)job >= names->count) {
            return FAIL(error, KB_ERROR_OPTION,
                        "%s: %s has the index %" PRId64 ", but the jobs are 0 to %zu",
                        instance->source, label, job, names->count - 1);
        }
        if (is_placed[job]) {
            return refuse(instance, label, "repeats", text_at(names, (size_t)job), error);
        }
        is_placed[job] = true;
        jobs[position] = (int)job;
    }
    return check_whole(instance, jobs, count, is_placed, needs_all, label, error);
}

kb_code job_order_read(const kb_instance *instance, const text_list *names, const char *label,
                       int jobs[PROBLEM_MAX_JOBS], kb_error *error) {
    /* A list that is too long has its first fault among this many names. */
    const char *texts[PROBLEM_MAX_JOBS + 1];
    size_t count = 0;
    for (; count < names->count && count <= PROBLEM_MAX_JOBS; count++) {
        texts[count] = text_at(names, count);
    }
    text_index index;
    kb_code code = text_index_init(&index, instance_job_names(instance))
                       ? job_order_applies(instance, label, error)
                       : out_of_memory(error);
    if (code == KB_OK) {
        code = job_order_find(instance, &index, texts, count, true, label, jobs, error);
    }
    text_index_free(&index);
    return code;
}
