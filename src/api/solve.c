#include "api/solve.h"

#include "api/session.h"
#include "api/solve_shop.h"
#include "api/start_order.h"
#include "model/error.h"

static kb_code run_method(const kb_instance *instance, const method_run *run, kb_error *error) {
    kb_code code = KB_OK;
    if (option_given(run->options, OPTION_START)) {
        if (!run->chosen->takes_start) {
            return FAIL(error, KB_ERROR_OPTION, "the method %s builds its own order: drop --start",
                        run->chosen->info.name);
        }
        code = start_order_offer(instance, option_list(run->options, OPTION_START), "--start",
                                 run->best, error);
    }
    return code == KB_OK ? method_perform(*run, error) : code;
}

kb_code solve_with(method_function *search, const kb_instance *instance, const kb_options *options,
                   kb_result **result, kb_error *error) {
    options = options_or_defaults(options);
    if (instance->kind != KIND_ASSEMBLY) {
        return solve_shop(instance, options, result, error);
    }
    solve_session session;
    kb_code code = session_open(&session, search, instance, options, error);
    if (code == KB_OK) {
        code = run_method(instance, &session.run, error);
    }
    return session_close(&session, code, result, error);
}
