/* Timing and changing an order of jobs on one machine, as the thesis does. */
#include "companion/single_machine/single_machine.h"

#include "model/order.h"

int64_t time_as_thesis(const shop *s, const int *order, int64_t *starts, bool *late) {
    int64_t packed_end = 0;
    for (int job = 0; job < s->count; job++) {
        packed_end += s->operations[job].duration;
    }
    int64_t taken_from = INT64_MAX;
    int64_t cost = 0;
    *late = false;
    for (int i = s->count - 1; i >= 0; i--) {
        const operation *job = &s->operations[order[i]];
        int64_t end = max64(packed_end, min64(job->due, taken_from));
        starts[order[i]] = taken_from = end - job->duration;
        packed_end -= job->duration;
        cost += cost_of_slack(job, job->due - end);
        *late = *late || end > job->due;
    }
    return cost;
}

int64_t offer_order(shop_run *run, const int *order, int64_t *starts) {
    bool late = false;
    time_as_thesis(run->shop, order, starts, &late);
    return run_offer(run, starts);
}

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
