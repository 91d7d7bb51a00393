#include "api/solve.h"

#include "api/progress.h"
#include "api/start_order.h"
#include "model/error.h"

#include <stdlib.h>

static kb_code choose_objective(const kb_instance *instance, const kb_options *options,
                                const objective **goal, kb_error *error) {
    size_t index = (size_t)option_number(options, OPTION_OBJECTIVE);
    while (objective_at(index)->uses_due_dates && !instance->assembly.has_due_dates) {
        if (option_given(options, OPTION_OBJECTIVE)) {
            return FAIL(error, KB_ERROR_OPTION, "%s: the objective %s needs a \"due\" column",
                        instance->source, objective_at(index)->name);
        }
        index++;
    }
    *goal = objective_at(index);
    return KB_OK;
}

static kb_code run_method(const kb_instance *instance, const method_run *run, kb_error *error) {
    kb_code code = KB_OK;
    if (option_given(run->options, OPTION_START)) {
        if (!run->chosen->takes_start) {
            return FAIL(error, KB_ERROR_OPTION, "the method %s builds its own order: drop --start",
                        run->chosen->info.name);
        }
        code =
            start_order_offer(instance, option_list(run->options, OPTION_START), run->best, error);
    }
    return code == KB_OK ? run->chosen->run(run, error) : code;
}

static kb_code solve_assembly(const kb_instance *instance, const objective *goal, method_run run,
                              kb_error *error) {
    double called_at = monotonic_seconds();
    assembly_reduction reduction;
    if (!assembly_reduce(&instance->assembly, goal, &reduction)) {
        return out_of_memory(error);
    }
    progress_tracker tracker;
    tracker_start(&tracker, run.options, (kb_decimal){reduction.cost_unit, reduction.cost_decimals},
                  called_at, assembly_operation_count(&instance->assembly));
    incumbent best;
    run.best = &best;
    kb_code code = incumbent_init(&best, &reduction.reduced, &tracker.watch)
                       ? run_method(instance, &run, error)
                       : out_of_memory(error);
    if (code == KB_OK && !assembly_schedule(&reduction, best.sequence, &run.result->plan)) {
        code = out_of_memory(error);
    }
    tracker_finish(&tracker, run.result);
    incumbent_free(&best);
    assembly_reduction_free(&reduction);
    return code;
}

kb_code solve_with(method_function *search, const kb_instance *instance, const kb_options *options,
                   kb_result **result, kb_error *error) {
    *result = NULL;
    options = options_or_defaults(options);
    const objective *goal = NULL;
    kb_code code = choose_objective(instance, options, &goal, error);
    if (code != KB_OK) {
        return code;
    }
    method_run run = {.chosen = method_at((size_t)option_number(options, OPTION_METHOD)),
                      .options = options,
                      .result = calloc(1, sizeof *run.result),
                      .search = search};
    if (run.result == NULL) {
        return out_of_memory(error);
    }
    run.result->source = instance->source;
    run.result->outcome =
        (kb_outcome){.objective = goal->name, .method = run.chosen->info.name, .threads = 1};
    code = solve_assembly(instance, goal, run, error);
    if (code == KB_OK) {
        *result = run.result;
    } else {
        kb_result_free(run.result);
    }
    return code;
}
