/* The companion library on its own: it runs every serial method, refuses the others, and brings
 * neither OpenMP nor hwloc into the process. */
#include <kitbound/companion.h>

#include <link.h>
#include <string.h>

static bool check(bool holds, const char *subject, const char *fault) {
    if (!holds) {
        fprintf(stderr, "%s: %s\n", subject, fault);
    }
    return holds;
}

static int is_parallel_library(struct dl_phdr_info *library, size_t size, void *context) {
    (void)size;
    (void)context;
    const char *name = library->dlpi_name;
    bool found = strstr(name, "/libgomp") || strstr(name, "/libomp") || strstr(name, "/libhwloc");
    return !check(!found, name, "is loaded");
}

/* The order a, b costs 7 + 9, and the order b, a costs 3 + 8. */
static kb_instance *two_jobs(void) {
    const kb_column columns[] = {
        {"job", .texts = (const char *[]){"a", "b"}},
        {"assembly", .numbers = (const int64_t[]){2, 2}},
        {"m1", .numbers = (const int64_t[]){5, 1}},
    };
    kb_instance *instance = NULL;
    kb_instance_from_columns(columns, 3, 2, NULL, &instance, NULL);
    return instance;
}

static bool is_sound(const kb_result *result, const char *method) {
    const kb_progress *end = kb_result_progress(result);
    int64_t cost = strcmp(kb_result_job(result, 0), "a") == 0 ? 16 : 11;
    return strcmp(kb_result_outcome(result)->method, method) == 0 && end->value.units == cost &&
           end->lower_bound.units <= 11;
}

static bool behaves(const kb_instance *instance, const kb_options *options, const char *method,
                    bool is_exact) {
    kb_result *result = NULL;
    kb_error error = {KB_OK, "a wrong result"};
    kb_code code = kb_companion_solve(instance, options, &result, &error);
    bool right = is_exact ? code == KB_ERROR_OPTION && result == NULL &&
                                strstr(error.message, "no exact search") != NULL
                          : code == KB_OK && is_sound(result, method);
    kb_result_free(result);
    return check(right, method, error.message);
}

int main(void) {
    kb_instance *instance = two_jobs();
    kb_options *options = kb_options_new(KB_TASK_SOLVE);
    bool passed = instance != NULL && options != NULL && behaves(instance, NULL, "ils", false);
    for (size_t index = 0; passed && strcmp(kb_method_at(index)->problem, "assembly") == 0;
         index++) {
        const kb_method_info *method = kb_method_at(index);
        passed = kb_options_set(options, "method", method->name, NULL) == KB_OK &&
                 behaves(instance, options, method->name, strcmp(method->kind, "exact") == 0);
    }
    kb_options_free(options);
    kb_instance_free(instance);
    return passed && dl_iterate_phdr(is_parallel_library, NULL) == 0 ? 0 : 1;
}
