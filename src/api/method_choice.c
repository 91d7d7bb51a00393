#include "api/method_choice.h"

#include "model/error.h"

#include <string.h>

static bool is_first_of_its_name(size_t row) {
    size_t first = 0;
    while (strcmp(method_at(first)->info.name, method_at(row)->info.name) != 0) {
        first++;
    }
    return first == row;
}

const char *method_name_at(size_t index) {
    for (size_t row = 0; method_at(row) != NULL; row++) {
        if (is_first_of_its_name(row) && index-- == 0) {
            return method_at(row)->info.name;
        }
    }
    return NULL;
}

size_t method_name_index(const char *name) {
    size_t index = 0;
    while (strcmp(method_name_at(index), name) != 0) {
        index++;
    }
    return index;
}

kb_code method_find(const kb_instance *instance, const char *name, const method **found,
                    kb_error *error) {
    const char *wanted = problem_names[instance->kind];
    for (size_t row = 0; method_at(row) != NULL; row++) {
        const kb_method_info *info = &method_at(row)->info;
        if (strcmp(info->problem, wanted) == 0 && (name == NULL || strcmp(info->name, name) == 0)) {
            *found = method_at(row);
            return KB_OK;
        }
    }
    return FAIL(error, KB_ERROR_OPTION,
                "%s: the method %s is not for the %s problem; see kitbound methods",
                instance->source, name, wanted);
}

kb_code method_choose(const kb_instance *instance, const kb_options *options, const method **chosen,
                      kb_error *error) {
    const char *name = option_given(options, OPTION_METHOD)
                           ? method_name_at((size_t)option_number(options, OPTION_METHOD))
                           : NULL;
    return method_find(instance, name, chosen, error);
}

bool method_is_exact(const method *listed) {
    return strcmp(listed->info.kind, "exact") == 0;
}

bool solve_is_exact(const kb_instance *instance, const kb_options *options) {
    const method *chosen = NULL;
    return method_choose(instance, options, &chosen, NULL) == KB_OK && method_is_exact(chosen);
}
