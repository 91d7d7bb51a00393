#include "kitbound/companion.h"

#include "base/error.h"
#include "solve/planner.h"

kb_code kb_companion_solve(const kb_instance *instance, const kb_options *options,
                           kb_result **result, kb_error *error) {
    kb_options serial = *options_or_defaults(options);
    if (!option_given(&serial, OPTION_METHOD)) {
        serial.task = KB_TASK_SOLVE; /* whose method is a choice, so the copy allocates nothing */
        kb_options_set(&serial, "method", "ils", NULL);
    }
    if (solve_is_exact(instance, &serial)) {
        *result = NULL;
        return FAIL(error, KB_ERROR_OPTION,
                    "the companion library has no exact search: for the method %s, link "
                    "kitbound::kitbound and call kb_solve",
                    method_name_at((size_t)option_number(&serial, OPTION_METHOD)));
    }
    return solve_with(NULL, instance, &serial, result, error);
}
