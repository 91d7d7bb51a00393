/* Algorithm V: backward scheduling, then moving operations into later places. */
#include "companion/shop/job_shop.h"

int64_t next_start_on_machine(const shop *s, const int64_t *starts, int op, const int *products,
                              int ignored) {
    int64_t next = INT64_MAX;
    for (int other = 0; other < s->count; other++) {
        if (other != op && s->operations[other].machine == s->operations[op].machine &&
            starts[other] >= operation_end(s, starts, op) &&
            (products == NULL || products[other] != ignored)) {
            next = min64(next, starts[other]);
        }
    }
    return next;
}

static void try_place_of(backward_search *search, int displaced) {
    const shop *s = search->shop;
    const int64_t *starts = search->current;
    int64_t room_until = next_start_on_machine(s, starts, displaced, NULL, NO_OPERATION);
    for (int op = 0; op < s->count; op++) {
        search->fixed[op] = op != displaced && operation_end(s, starts, op) > starts[displaced];
    }
    for (int mover = 0; mover < s->count && !run_stopped(search->run); mover++) {
        int64_t due = due_time(s, starts, mover);
        if (!search->fixed[mover] && mover != displaced && due > starts[displaced] &&
            s->operations[mover].machine == s->operations[displaced].machine) {
            backward_search_try(search, mover, min64(due, room_until));
        }
    }
}

void try_displacing(backward_search *search) {
    for (int op = 0; op < search->shop->count && !run_stopped(search->run); op++) {
        try_place_of(search, op);
    }
}

static void run_algorithm5(shop_run *run) {
    backward_search search;
    if (backward_search_init(&search, run, run->shop, true)) {
        backward_search_run(&search, try_displacing);
    }
}

const shop_method algorithm5_method = {(const kb_parameter_info[]){END_OF_PARAMETERS},
                                       run_algorithm5};
