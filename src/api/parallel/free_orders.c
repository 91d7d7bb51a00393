#include "api/parallel/free_orders.h"

#include "bnb/exact.h"
#include "bnb/shop/solver.h"
#include "methods/free_orders.h"
#include "tuning/shop.h"

#include <math.h>
#include <unistd.h>

/* A search for one order is only a start, so the solve goes on if it has no room. */
static bnb_status search_one_order(workspace *space, bnb_settings settings, int64_t effort,
                                   bool *is_proven) {
    settings.last_effort = effort;
    settings.direction = DIRECTION_AUTO;
    one_order_start start;
    bnb_report report;
    bnb_status status = one_order_begin(&start, space) ? bnb_solve(&settings, &start.best, &report)
                                                       : BNB_OUT_OF_MEMORY;
    *is_proven = monitor_outcome(&start.watch) == STOP_PROVEN;
    one_order_end(&start);
    return status == BNB_MEMORY_LIMIT_TOO_LOW ? BNB_DONE : status;
}

static bnb_status search_free_orders(workspace *space, const bnb_settings *settings,
                                     bnb_report *report) {
    workspace_update_plan(space);
    bnb_status status = plant_exact_solve(settings, &space->shop.reduced, space->watch,
                                          &space->plan, &space->found, report);
    workspace_note_outcome(space, space->found.status);
    return status;
}

/* Where one order is nearly as good as any, its own solver finds it far sooner than a search of
 * free orders would. A brief search of each kind shows whether that is so, and it then gets more
 * time. */
static bnb_status start_with_one_order(workspace *space, bnb_settings for_one_order,
                                       bnb_settings for_free_orders) {
    bool is_proven = false;
    bnb_status status = search_one_order(space, for_one_order, SHOP_BRIEF_EFFORT, &is_proven);
    if (status != BNB_DONE || is_proven || monitor_should_stop(space->watch)) {
        return status;
    }
    /* Nothing is saved until the last search, so a solve with checkpoints must not wait long for
     * it. */
    bool takes_its_share =
        isfinite(space->watch->settings.time_limit) && for_free_orders.checkpoints == NULL;
    for_free_orders.checkpoints = NULL;
    for_free_orders.certifies = false;
    for_free_orders.last_effort = SHOP_BRIEF_EFFORT;
    status = search_free_orders(space, &for_free_orders, &(bnb_report){0});
    bool is_close = (double)space->plan.cost >= SHOP_CLOSE_TO_ONE_ORDER * (double)space->best.cost;
    if (status != BNB_DONE || !is_close || monitor_should_stop(space->watch)) {
        return status;
    }
    return search_one_order(space, for_one_order, takes_its_share ? 0 : SHOP_ONE_ORDER_EFFORT,
                            &is_proven);
}

/* A resumed search skips the search for one order, because the checkpoint's plan is as good. */
bnb_status solve_with_free_orders(workspace *space, bnb_settings for_one_order,
                                  const bnb_settings *settings, bnb_report *report) {
    bool resumes = settings->checkpoints != NULL && access(settings->checkpoints->path, F_OK) == 0;
    bnb_status status = space->instance->kind == KIND_ASSEMBLY && !resumes
                            ? start_with_one_order(space, for_one_order, *settings)
                            : BNB_DONE;
    return status == BNB_DONE ? search_free_orders(space, settings, report) : status;
}
