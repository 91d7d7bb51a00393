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
