/* The neighbourhood of the thesis on one machine: every swap of two jobs. */
#include "companion/shop/single_machine.h"

#include "model/order.h"

job_swap make_best_swap(shop_run *run, int *order, swap_filter *allows, const void *context) {
    const shop *s = run->shop;
    int position[SHOP_MAX_OPERATIONS] = {0};
    int64_t starts[SHOP_MAX_OPERATIONS];
    for (int i = 0; i < s->count; i++) {
        position[order[i]] = i;
    }
    job_swap best = {NO_OPERATION, NO_OPERATION, INT64_MAX};
    for (int first = 0; first < s->count && !run_stopped(run); first++) {
        for (int second = first + 1; second < s->count && !run_stopped(run); second++) {
            bool late = false;
            order_swap(order, position[first], position[second]);
            job_swap tried = {first, second, time_as_thesis(s, order, starts, &late)};
            order_swap(order, position[first], position[second]);
            run->work += s->count;
            best = tried.cost < best.cost && allows(context, tried, late) ? tried : best;
        }
    }
    if (best.first != NO_OPERATION) {
        order_swap(order, position[best.first], position[best.second]);
    }
    return best;
}
