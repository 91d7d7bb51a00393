/* Algorithm I: backward scheduling, then filling its idle gaps. */
#include "companion/shop/single_machine.h"

static void try_gap(backward_search *search, const int *order, int before, int64_t until) {
    const shop *s = search->shop;
    int64_t from = operation_end(s, search->current, order[before - 1]);
    if (from >= until) {
        return;
    }
    for (int i = 0; i < s->count; i++) {
        search->fixed[order[i]] = i >= before;
    }
    for (int job = 0; job < s->count && !run_stopped(search->run); job++) {
        if (!search->fixed[job] && s->operations[job].due > from) {
            backward_search_try(search, job, min64(s->operations[job].due, until));
        }
    }
}

void try_filling_gaps(backward_search *search) {
    const shop *s = search->shop;
    int order[SHOP_MAX_OPERATIONS];
    shop_order_by_time(s, search->current, order);
    for (int before = s->count; before > 0 && !run_stopped(search->run); before--) {
        try_gap(search, order, before,
                before < s->count ? search->current[order[before]] : INT64_MAX);
    }
}

static void run_algorithm1(shop_run *run) {
    backward_search search;
    if (backward_search_init(&search, run, run->shop, true)) {
        backward_search_run(&search, try_filling_gaps);
        /* The thesis does not guard against a start before 0. Algorithm II needs no such guard. */
        if (search.best_deficit > 0) {
            run_as_published(run, &algorithm2_method);
        }
    }
}

const shop_method algorithm1_method = {(const kb_parameter_info[]){END_OF_PARAMETERS},
                                       run_algorithm1};
