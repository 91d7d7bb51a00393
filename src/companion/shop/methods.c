#include "companion/shop/methods.h"

shop_outcome shop_solve(const shop *s, const shop_method *method, const double *parameters,
                        uint64_t seed, monitor *watch, int64_t *starts) {
    shop_outcome outcome;
    if (!shop_needs_a_run(s, watch, &outcome)) {
        return outcome;
    }
    shop_run run;
    if (run_open(&run, s, seed, watch, arena_unlimited())) {
        run.parameters = parameters;
        method->run(&run);
    }
    return run_close(&run, starts);
}

void run_as_published(shop_run *run, const shop_method *method) {
    double defaults[MOST_PARAMETERS];
    for (int i = 0; method->parameters[i].name != NULL; i++) {
        defaults[i] = method->parameters[i].default_value;
    }
    const double *own = run->parameters;
    run->parameters = defaults;
    method->run(run);
    run->parameters = own;
}
