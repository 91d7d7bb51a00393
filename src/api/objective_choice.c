#include "api/objective_choice.h"

#include "api/options.h"
#include "model/error.h"

static bool is_for(const objective *goal, const kb_instance *instance) {
    return goal->is_just_in_time == (instance->kind != KIND_ASSEMBLY);
}

/* NULL if the instance has all that the objective needs. */
static const char *missing_column(const objective *goal, const kb_instance *instance) {
    if (goal->uses_tardiness_rates && !instance->just_in_time.values.allows_lateness) {
        return "tardiness";
    }
    return goal->uses_due_dates && !instance->assembly.has_due_dates ? "due" : NULL;
}

static const objective *default_objective(const kb_instance *instance) {
    size_t index = 0;
    while (!is_for(objective_at(index), instance) ||
           missing_column(objective_at(index), instance) != NULL) {
        index++;
    }
    return objective_at(index);
}

kb_code objective_choose(const kb_instance *instance, const kb_options *options,
                         const objective **goal, kb_error *error) {
    *goal = option_given(options, OPTION_OBJECTIVE)
                ? objective_at((size_t)option_number(options, OPTION_OBJECTIVE))
                : default_objective(instance);
    if (!is_for(*goal, instance)) {
        return FAIL(error, KB_ERROR_OPTION,
                    "%s: the objective %s is not for the %s problem; this file's default is %s",
                    instance->source, (*goal)->name, problem_names[instance->kind],
                    default_objective(instance)->name);
    }
    const char *missing = missing_column(*goal, instance);
    return missing == NULL
               ? KB_OK
               : FAIL(error, KB_ERROR_OPTION, "%s: the objective %s needs a \"%s\" column",
                      instance->source, (*goal)->name, missing);
}
