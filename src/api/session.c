#include "api/session.h"

#include "api/certificate.h"
#include "api/method_choice.h"
#include "api/objective_choice.h"
#include "heuristics/special_cases.h"
#include "model/error.h"

#include <stdlib.h>

static const struct {
    const char *name;
    const char *meaning;
} special_cases[] = {
    [SPECIAL_NONE] = {NULL, NULL},
    [SPECIAL_DOMINANT_COMPONENTS] = {"dominant-components",
                                     "no job ever waits for the assembly machine"},
    [SPECIAL_DOMINANT_ASSEMBLY] = {"dominant-assembly",
                                   "the assembly machine never waits after the first job"},
    [SPECIAL_SHORTEST_FIRST] = {"shortest-first",
                                "least assembly time per weight first is optimal"},
};

static void describe_solve(const solve_session *session, const objective *goal, kb_result *result) {
    special_case special = special_case_of(&session->reduction.reduced);
    result->source = session->instance->source;
    result->outcome = (kb_outcome){.objective = goal->name,
                                   .method = session->run.chosen->info.name,
                                   .threads = 1,
                                   .special_case = special_cases[special].name};
    result->special_case_meaning = special_cases[special].meaning;
    result->method_is_exact = method_is_exact(session->run.chosen);
}

static kb_code check_exact_if_needed(const kb_options *options, const method *chosen,
                                     kb_error *error) {
    bool certifies = option_number(options, OPTION_CERTIFY) != 0;
    if (method_is_exact(chosen) || !(certifies || option_given(options, OPTION_CHECKPOINT))) {
        return KB_OK;
    }
    return FAIL(error, KB_ERROR_OPTION, "a %s needs an exact method, which %s is not",
                certifies ? "certificate" : "checkpoint", chosen->info.name);
}

kb_code session_open(solve_session *session, method_function *search, const kb_instance *instance,
                     const kb_options *options, kb_error *error) {
    double called_at = monotonic_seconds();
    *session = (solve_session){.instance = instance,
                               .run = {.instance = instance,
                                       .options = options,
                                       .best = &session->best,
                                       .result = calloc(1, sizeof(kb_result)),
                                       .search = search}};
    const objective *goal = NULL;
    kb_code code = objective_choose(instance, options, &goal, error);
    if (code == KB_OK) {
        code = method_choose(instance, options, &session->run.chosen, error);
    }
    if (code == KB_OK) {
        code = check_exact_if_needed(options, session->run.chosen, error);
    }
    if (code != KB_OK) {
        return code;
    }
    assembly_reduction *reduction = &session->reduction;
    if (session->run.result == NULL || !assembly_reduce(&instance->assembly, goal, reduction) ||
        !incumbent_init(&session->best, &reduction->reduced, &session->tracker.watch)) {
        return out_of_memory(error);
    }
    tracker_start(&session->tracker, options,
                  (kb_decimal){reduction->cost_unit, reduction->cost_decimals}, called_at,
                  assembly_operation_count(&instance->assembly));
    describe_solve(session, goal, session->run.result);
    return KB_OK;
}

kb_code session_close(solve_session *session, kb_code code, kb_result **result, kb_error *error) {
    *result = session->run.result;
    if (code == KB_OK &&
        (!assembly_schedule(&session->reduction, session->best.sequence, &(*result)->plan) ||
         ((*result)->proof != NULL && !certificate_add_head(session, *result)))) {
        code = out_of_memory(error);
    }
    if (code == KB_OK) {
        tracker_finish(&session->tracker, *result);
    } else {
        kb_result_free(*result);
        *result = NULL;
    }
    incumbent_free(&session->best);
    assembly_reduction_free(&session->reduction);
    return code;
}
