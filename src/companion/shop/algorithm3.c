/* Algorithm III: swaps decide which jobs are late, and Algorithm I then arranges all jobs. */
#include "companion/shop/single_machine.h"

#include <string.h>

enum { ITERATIONS };

static const kb_parameter_info parameters[] = {
    [ITERATIONS] = COUNT_PARAMETER("iterations", "rounds of Algorithm I and swaps", 30),
    END_OF_PARAMETERS,
};

static bool is_gain(const void *context, job_swap swap, bool late) {
    (void)late;
    return swap.cost < *(const int64_t *)context;
}

static void run_algorithm3(shop_run *run) {
    const shop *s = run->shop;
    shop relaxed = run_copy_shop(run);
    backward_search search;
    if (!backward_search_init(&search, run, &relaxed, false)) {
        return;
    }
    int64_t *starts = search.best;
    int order[SHOP_MAX_OPERATIONS];
    int last_order[SHOP_MAX_OPERATIONS];
    size_t order_bytes = (size_t)s->count * sizeof *order;
    for (int round = 0; round < run->parameters[ITERATIONS] && (round == 0 || !run_stopped(run));
         round++) {
        backward_search_run(&search, try_filling_gaps);
        int64_t cost = run_offer(run, starts);
        shop_order_by_time(s, starts, order);
        if (round > 0 && memcmp(order, last_order, order_bytes) == 0) {
            return;
        }
        while (make_best_swap(run, order, is_gain, &cost).first != NO_OPERATION) {
            cost = offer_order(run, order, starts);
        }
        memcpy(last_order, order, order_bytes);
        for (int job = 0; job < s->count; job++) {
            relaxed.operations[job].due =
                max64(s->operations[job].due, operation_end(s, starts, job));
        }
    }
}

const shop_method algorithm3_method = {parameters, run_algorithm3};
