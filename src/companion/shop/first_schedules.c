/* The published algorithms as a start for our own methods. */
#include "companion/shop/job_shop.h"
#include "companion/shop/single_machine.h"
#include "model/order.h"

static void start_with(shop_run *run, int64_t work, void (*algorithm)(shop_run *run)) {
    run->work_limit = run->work + work;
    run->poll_at = 0;
    if (!run->memory.failed && (run->best_cost == INT64_MAX || !run_stopped(run))) {
        algorithm(run);
    }
    run->work_limit = INT64_MAX;
}

/* Takes no time to speak of, so that even the shortest run has the same first schedule. */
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

static void start_by_priorities(shop_run *run) {
    int64_t starts[SHOP_MAX_OPERATIONS];
    int order[SHOP_MAX_OPERATIONS];
    order_by_ow_morton(run, LOOK_AHEAD_DEFAULT, order);
    offer_order(run, order, starts);
}

void shop_start_from_thesis(shop_run *run, int64_t work) {
    const shop *s = run->shop;
    if (!run->is_single_machine) {
        start_with(run, work, s->allows_lateness ? algorithm6_method.run : algorithm5_method.run);
        return;
    }
    start_by_due_dates(run);
    start_by_priorities(run);
    start_with(run, work, s->allows_lateness ? algorithm4_as_published : algorithm2_as_published);
    start_with(run, work, s->allows_lateness ? algorithm3_as_published : algorithm1_method.run);
}
