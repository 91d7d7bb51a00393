/* What a progress callback may do with the best order. */
#include "base/error.h"
#include "solve/job_order.h"
#include "solve/session.h"

/* The solve's workspace, or NULL unless its best schedule is one order of all the jobs. */
static workspace *workspace_with_order(const kb_progress *progress) {
    workspace *space = progress->solve != NULL ? &progress->solve->space : NULL;
    return space != NULL && instance_has_problem(space->instance) && !workspace_has_plan(space) &&
                   !space->instance->is_part
               ? space
               : NULL;
}

bool kb_progress_order(const kb_progress *progress, int64_t *jobs) {
    workspace *space = workspace_with_order(progress);
    if (space == NULL || !monitor_has_schedule(space->watch)) {
        return false;
    }
    int order[PROBLEM_MAX_JOBS];
    incumbent_copy(&space->best, order);
    for (int position = 0; position < space->best.problem->jobs; position++) {
        jobs[position] = order[position];
    }
    return true;
}

kb_code kb_progress_offer(const kb_progress *progress, const int64_t *jobs, size_t count,
                          kb_error *error) {
    workspace *space = workspace_with_order(progress);
    if (space == NULL) {
        return FAIL(error, KB_ERROR_OPTION,
                    "only a running solve of two-stage assembly with one order takes an offer, and "
                    "none that has --previous or is for a promise");
    }
    int order[PROBLEM_MAX_JOBS];
    kb_code code =
        job_order_take(space->instance, jobs, count, true, "the offered order", order, error);
    return code != KB_OK || workspace_offer_order(space, order) ? code : out_of_memory(error);
}
