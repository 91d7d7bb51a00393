/* The published algorithms as a start for our own methods. */
#include "companion/shop/methods.h"
#include "heuristics/shop/single_machine.h"
#include "model/order.h"

static void start_with(shop_run *run, int64_t work, const shop_method *method) {
    run->work_limit = run->work + work;
    run->poll_at = 0;
    if (!run->memory.failed && (run->best_cost == INT64_MAX || !run_stopped(run))) {
        run_as_published(run, method);
    }
    run->work_limit = INT64_MAX;
}

/* This order takes next to no time, so even the shortest run has the same first schedule. */
static void start_by_due_dates(shop_run *run) {
    const shop *s = run->shop;
    int64_t times[SHOP_MAX_OPERATIONS];
    int order[SHOP_MAX_OPERATIONS];
    for (int job = 0; job < s->count; job++) {
        times[job] = s->operations[job].due;
    }
    order_by_key(order, s->count, times);
    offer_order(run, order, times);
}

void shop_start_from_thesis(shop_run *run, int64_t work) {
    const shop *s = run->shop;
    if (!run->is_single_machine) {
        start_with(run, work, s->allows_lateness ? &algorithm6_method : &algorithm5_method);
        return;
    }
    start_by_due_dates(run);
    run_as_published(run, &ow_morton_method);
    start_with(run, work, s->allows_lateness ? &algorithm4_method : &algorithm2_method);
    start_with(run, work, s->allows_lateness ? &algorithm3_method : &algorithm1_method);
}
