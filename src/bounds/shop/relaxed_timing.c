#include "bounds/shop/relaxed_timing.h"

#include "bounds/shop/ranking.h"

typedef struct {
    const shop_frame *frame;
    pair_list decided;
    const window *windows;
} window_context;

static constraint constraint_of(const shop_frame *frame, ordered_pair pair) {
    return (constraint){pair.first, pair.second,
                        frame->shop->operations[pair.first].duration + gap_of_pair(frame, pair)};
}

/* The windows already keep an operation behind its station's beginning. */
static void check_pairs(const timing *relaxed, const shop_frame *frame, pair_list list, int op,
                        violation *worst) {
    for (int i = 0; i < list.count; i++) {
        ordered_pair pair = list.pairs[i];
        if ((pair.first == op && pair.second != NO_OPERATION) ||
            (pair.second == op && pair.first != NO_OPERATION)) {
            network_check(&relaxed->net, worst, constraint_of(frame, pair));
        }
    }
}

static void check_windows(const timing *relaxed, int op, violation *worst, const void *context) {
    const shop_frame *frame = ((const window_context *)context)->frame;
    const window *windows = ((const window_context *)context)->windows;
    const network *net = &relaxed->net;
    network_check(net, worst, (constraint){net->root, op, windows[op].earliest});
    network_check(net, worst, (constraint){op, net->root, -windows[op].latest});
    check_pairs(relaxed, frame, frame->twins, op, worst);
    check_pairs(relaxed, frame, ((const window_context *)context)->decided, op, worst);
    int machine = frame->shop->operations[op].machine;
    int end = shop_stations(frame->shop, machine) == 1 ? frame->machine_firsts[machine + 1] : 0;
    for (int i = frame->machine_firsts[machine]; i < end; i++) {
        int other = frame->by_machine[i];
        constraint forth = constraint_of(frame, (ordered_pair){op, other, ANY_DISTANCE});
        constraint back = constraint_of(frame, (ordered_pair){other, op, ANY_DISTANCE});
        if (other != op && windows[other].earliest + back.length > windows[op].latest) {
            network_check(net, worst, forth);
        }
        if (other != op && windows[op].earliest + forth.length > windows[other].latest) {
            network_check(net, worst, back);
        }
    }
}

int64_t relaxed_timing_solve(timing *relaxed, const shop_frame *frame, pair_list decided,
                             const window *windows, int64_t cutoff, int64_t *starts) {
    int64_t bound = cutoff;
    if (timing_solve_with(
            relaxed, cutoff,
            &(more_constraints){check_windows, &(window_context){frame, decided, windows}})) {
        bound = timing_cost(relaxed);
        timing_read(relaxed, starts);
    }
    timing_roll_back(relaxed);
    return bound;
}
