#include "solve/request.h"

#include "base/decimal.h"
#include "base/error.h"
#include "bnb/driver/settings.h"
#include "model/assembly/suffix.h"
#include "options/reading.h"
#include "solve/job_order.h"

#include <string.h>

static bool is_for(const objective *goal, const kb_instance *instance) {
    return goal->is_just_in_time == instance->is_just_in_time;
}

/* NULL if the instance has all that the objective needs. */
static const char *missing_column(const objective *goal, const kb_instance *instance) {
    if (goal->uses_tardiness_rates && !instance->has_tardiness_rates) {
        return "tardiness";
    }
    return goal->uses_due_dates && !goal->is_just_in_time && !instance->assembly.has_due_dates
               ? "due"
               : NULL;
}

/* There is no greatest lateness among no jobs. */
static bool lacks_due_dates(const objective *goal, const kb_instance *instance) {
    const problem *p = &instance->assembly.values;
    bool lacks = goal->cost == COST_GREATEST && goal->uses_due_dates;
    for (int job = 0; job < p->jobs; job++) {
        lacks &= p->due[job] == NEVER;
    }
    return lacks;
}

/* What the machines are like takes effect as the instance is read, so a solve cannot change it. */
static kb_code check_machine_options(const kb_instance *instance, const kb_options *options,
                                     kb_error *error) {
    _Static_assert(OPTION_SAME_ORDER - OPTION_BUSY_UNTIL + 1 == MACHINE_OPTIONS,
                   "a digest for each");
    for (option_id id = OPTION_BUSY_UNTIL; option_describes_machines(id); id++) {
        bool is_said = option_row_of(id)->type == VALUE_CHOICE
                           ? option_given(options, id)
                           : option_list(options, id)->count > 0;
        if (is_said &&
            option_digest(options, id) != instance->machine_options[id - OPTION_BUSY_UNTIL]) {
            return FAIL(error, KB_ERROR_OPTION, "%s: \"%s\" must be set when the instance is read",
                        instance->source, option_row_of(id)->info.name);
        }
    }
    return KB_OK;
}

bool objective_suits(const objective *goal, const kb_instance *instance) {
    return is_for(goal, instance) && missing_column(goal, instance) == NULL &&
           !lacks_due_dates(goal, instance);
}

static const objective *default_objective(const kb_instance *instance) {
    size_t index = 0;
    while (!objective_suits(objective_at(index), instance)) {
        index++;
    }
    return objective_at(index);
}

kb_code objective_choose(const kb_instance *instance, const kb_options *options,
                         const objective **goal, kb_error *error) {
    *goal = option_given(options, OPTION_OBJECTIVE)
                ? objective_at((size_t)option_number(options, OPTION_OBJECTIVE))
                : default_objective(instance);
    if (!is_for(*goal, instance) && instance->kind == KIND_JOB_SHOP) {
        return FAIL(
            error, KB_ERROR_OPTION,
            "%s: the objective %s is for a job shop %s an \"earliness\" column; this file's "
            "default is %s",
            instance->source, (*goal)->name, instance->is_just_in_time ? "without" : "with",
            default_objective(instance)->name);
    }
    if (!is_for(*goal, instance)) {
        return FAIL(error, KB_ERROR_OPTION,
                    "%s: the objective %s is not for the %s problem; this file's default is %s",
                    instance->source, (*goal)->name, problem_names[instance->kind],
                    default_objective(instance)->name);
    }
    const char *missing = missing_column(*goal, instance);
    if (missing != NULL) {
        return FAIL(error, KB_ERROR_OPTION, "%s: the objective %s needs a \"%s\" column",
                    instance->source, (*goal)->name, missing);
    }
    if (lacks_due_dates(*goal, instance)) {
        return FAIL(error, KB_ERROR_OPTION, "%s: the objective %s needs a job with a due date",
                    instance->source, (*goal)->name);
    }
    return check_machine_options(instance, options, error);
}

static kb_code check_assembly_options(const kb_instance *instance, const kb_options *options,
                                      kb_error *error) {
    static const option_id assembly_only[] = {OPTION_START, OPTION_DIRECTION};
    for (size_t i = 0; i < sizeof assembly_only / sizeof *assembly_only; i++) {
        if (option_given(options, assembly_only[i])) {
            return FAIL(error, KB_ERROR_OPTION, "%s: --%s is not for the %s problem",
                        instance->source, option_row_of(assembly_only[i])->info.name,
                        problem_names[instance->kind]);
        }
    }
    return option_given(options, OPTION_SEQUENCES)
               ? job_order_applies(instance, "--sequence", error)
               : KB_OK;
}

/* "certificate" or "checkpoint" if the options ask for one, which takes an exact method; or NULL.
 */
static const char *exact_only_output(const kb_options *options) {
    if (option_number(options, OPTION_CERTIFY)) {
        return "certificate";
    }
    return option_given(options, OPTION_CHECKPOINT) ? "checkpoint" : NULL;
}

static kb_code find_named(const kb_instance *instance, const kb_options *options,
                          const method **chosen, kb_error *error) {
    bool is_exact = options->task == KB_TASK_COMPARE || exact_only_output(options) != NULL ||
                    option_given(options, OPTION_WITHOUT) || option_given(options, OPTION_SEARCH) ||
                    !instance->is_just_in_time;
    const char *name = is_exact ? "exact" : NULL;
    if (option_given(options, OPTION_METHOD)) {
        name = method_name_at((size_t)option_number(options, OPTION_METHOD));
    }
    return method_find(instance, name, chosen, error);
}

kb_code method_choose(const kb_instance *instance, const kb_options *options, const method **chosen,
                      kb_error *error) {
    kb_code code =
        instance->kind == KIND_ASSEMBLY ? KB_OK : check_assembly_options(instance, options, error);
    code = code == KB_OK ? find_named(instance, options, chosen, error) : code;
    const char *output = exact_only_output(options);
    if (code == KB_OK && output != NULL && !method_is_exact(*chosen)) {
        return FAIL(error, KB_ERROR_OPTION, "a %s needs an exact method, which %s is not", output,
                    (*chosen)->info.name);
    }
    option_id shaping = option_given(options, OPTION_WITHOUT) ? OPTION_WITHOUT : OPTION_SEARCH;
    if (code == KB_OK && option_given(options, shaping) && !method_is_exact(*chosen)) {
        return FAIL(error, KB_ERROR_OPTION, "--%s needs an exact method, which %s is not",
                    option_row_of(shaping)->info.name, (*chosen)->info.name);
    }
    return code;
}

static const char *feature_name(unsigned lacking, const workspace *space) {
    static const char *const names[] = {"parts_ready", "must_finish_by",
                                        "a job without an assembly", "--busy-until", "after"};
    if (space->instance->kind == KIND_JOB_SHOP) {
        return space->goal->is_just_in_time
                   ? "stations, setups, releases, waits, precedence or deadlines"
                   : space->goal->name;
    }
    if ((lacking & NO_PLANT) != 0) {
        return plant_feature(space->reduction.reduced.plant);
    }
    return (lacking & TARDINESS_SUM) != 0 ? space->goal->name : names[__builtin_ctz(lacking)];
}

kb_code method_check_features(const method *chosen, const workspace *space,
                              const kb_options *options, kb_error *error) {
    unsigned lacking = ~space->reduction.reduced.properties;
    if ((lacking & chosen->needs) != 0) {
        return FAIL(error, KB_ERROR_OPTION, "%s: the method %s cannot honour %s; exact and ils can",
                    space->instance->source, chosen->info.name,
                    feature_name(lacking & chosen->needs, space));
    }
    if (((lacking & SUFFIXES_NEED) != 0 || workspace_has_plan(space)) && method_is_exact(chosen) &&
        option_number(options, OPTION_DIRECTION) == DIRECTION_BACKWARD) {
        char message[128];
        snprintf(message, sizeof message, "--direction backward does not apply with %s",
                 workspace_has_plan(space) ? "an order for each machine" : space->goal->name);
        options_warn(options, message);
    }
    if (method_is_exact(chosen) && !workspace_sums_in_one_order(space) &&
        (options_switched_off(options) & SWITCHES_FOR_SUMS_ONLY) != 0) {
        options_warn(options,
                     "--without takes out prices, memo, passes and local-search only for tardiness "
                     "and completion time with one order, so this search keeps them");
    }
    return KB_OK;
}

bool solve_is_exact(const kb_instance *instance, const kb_options *options) {
    const method *chosen = NULL;
    return find_named(instance, options, &chosen, NULL) == KB_OK && method_is_exact(chosen);
}

static kb_code read_value(const kb_parameter_info *info, const char *text, double *value,
                          kb_error *error) {
    kb_decimal number;
    if (decimal_parse(text, &number) == DECIMAL_OK && (number.decimals == 0 || !info->is_whole)) {
        *value = kb_decimal_to_double(number);
        if (*value >= info->least && *value <= info->most) {
            return KB_OK;
        }
    }
    return FAIL(error, KB_ERROR_OPTION,
                "the parameter %s must be a %snumber from %g to %g, not \"%.60s\"", info->name,
                info->is_whole ? "whole " : "", info->least, info->most, text);
}

static kb_code read_setting(const kb_method_info *listed, const char *setting, double *values,
                            kb_error *error) {
    size_t length = strcspn(setting, "=");
    if (setting[length] == '\0') {
        return FAIL(error, KB_ERROR_OPTION, "--parameters takes NAME=VALUE, not \"%.60s\"",
                    setting);
    }
    for (size_t index = 0; kb_parameter_at(listed, index) != NULL; index++) {
        const kb_parameter_info *info = kb_parameter_at(listed, index);
        if (strlen(info->name) == length && strncmp(info->name, setting, length) == 0) {
            return read_value(info, setting + length + 1, &values[index], error);
        }
    }
    return FAIL(error, KB_ERROR_OPTION,
                "the method %s has no parameter \"%.*s\"; see kitbound methods", listed->name,
                (int)(length < 60 ? length : 60), setting);
}

kb_code method_parameters_read(const kb_method_info *listed, const kb_options *options,
                               double values[MOST_PARAMETERS], kb_error *error) {
    for (size_t index = 0; kb_parameter_at(listed, index) != NULL; index++) {
        values[index] = kb_parameter_at(listed, index)->default_value;
    }
    const text_list *settings = option_list(options, OPTION_PARAMETERS);
    kb_code code = KB_OK;
    for (size_t i = 0; i < settings->count && code == KB_OK; i++) {
        code = read_setting(listed, text_at(settings, i), values, error);
    }
    return code;
}
