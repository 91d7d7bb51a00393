/* A search with a planted bug must end in an error, and never in a result. */
#include "api/fixtures.h"
#include "solve/planner.h"

#include <criterion/criterion.h>

static enum { BOUND_FIRST, BOUND_LAST, FALSE_COST, JOB_TWICE } planted;

/* The two orders cost 7 and 8. */
static kb_code faulty_search(const method_run *run, const kb_options *options, kb_result *result,
                             kb_error *error) {
    (void)options, (void)result, (void)error;
    workspace *space = run->space;
    monitor_raise_bound(space->watch, planted == BOUND_FIRST ? 8 : 0);
    incumbent_offer(&space->best, (int[]){0, planted != JOB_TWICE});
    monitor_raise_bound(space->watch, planted == BOUND_LAST ? 8 : 0);
    monitor_lower_value(space->watch, planted == FALSE_COST ? 6 : 7);
    return KB_OK;
}

Test(contradiction, is_an_internal_error) {
    static const char *const messages[] = {"bound is above", "bound is above", "not cost", "twice"};
    kb_instance *instance = NULL;
    cr_assert_eq(read_text("job,assembly\na,2\nb,3\n", "", &instance, NULL), KB_OK);
    for (planted = BOUND_FIRST; planted <= JOB_TWICE; planted++) {
        kb_result *result = NULL;
        kb_error error;
        cr_assert_eq(solve_with(faulty_search, instance, NULL, &result, &error), KB_ERROR_INTERNAL);
        cr_assert_null(result);
        assert_holds(error.message, messages[planted]);
    }
    kb_instance_free(instance);
}
