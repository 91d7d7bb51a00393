#include "bounds/shop/relaxed_timing.h"

#include "bounds/shop/windows.h"

typedef struct {
    const shop_frame *frame;
    pair_list decided;
    const window *windows;
} window_context;

static void check_pairs(const timing *relaxed, pair_list list, int op, violation *worst) {
    for (int i = 0; i < list.count; i++) {
        const ordered_pair *pair = &list.pairs[i];
        if (pair->first == op || pair->second == op) {
            network_check(&relaxed->net, worst,
                          (constraint){pair->first, pair->second,
                                       relaxed->shop->operations[pair->first].duration});
        }
    }
}

static void check_windows(const timing *relaxed, int op, violation *worst, const void *context) {
    const shop_frame *frame = ((const window_context *)context)->frame;
    const window *windows = ((const window_context *)context)->windows;
    const shop *s = frame->shop;
    const network *net = &relaxed->net;
    network_check(net, worst, (constraint){net->root, op, windows[op].earliest});
    network_check(net, worst, (constraint){op, net->root, -windows[op].latest});
    check_pairs(relaxed, frame->twins, op, worst);
    check_pairs(relaxed, ((const window_context *)context)->decided, op, worst);
    int machine = s->operations[op].machine;
    for (int i = frame->machine_firsts[machine]; i < frame->machine_firsts[machine + 1]; i++) {
        int other = frame->by_machine[i];
        if (other != op && !may_precede(s, windows, other, op)) {
            network_check(net, worst, (constraint){op, other, s->operations[op].duration});
        }
        if (other != op && !may_precede(s, windows, op, other)) {
            network_check(net, worst, (constraint){other, op, s->operations[other].duration});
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
