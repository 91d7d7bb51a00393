#include "model/shop/limits.h"

#include "model/order.h"

void widest_windows(const shop *s, window *windows) {
    int order[SHOP_MAX_OPERATIONS];
    int64_t horizon = shop_horizon(s);
    shop_parents_first(s, order);
    for (int i = 0; i < s->count; i++) {
        const operation *op = &s->operations[order[i]];
        int64_t deadline = s->allows_lateness ? horizon : op->due;
        deadline = op->parent == NO_OPERATION ? deadline : windows[op->parent].latest;
        windows[order[i]] = (window){0, deadline - op->duration};
    }
    for (int i = s->count - 1; i >= 0; i--) {
        int parent = s->operations[order[i]].parent;
        if (parent != NO_OPERATION) {
            windows[parent].earliest =
                max64(windows[parent].earliest, operation_earliest_end(s, windows, order[i]));
        }
    }
}

int64_t unavoidable_tardiness(const shop *s) {
    window room[SHOP_MAX_OPERATIONS] = {{0, 0}};
    widest_windows(s, room);
    int64_t cost = 0;
    for (int op = 0; op < s->count; op++) {
        int64_t slack = s->operations[op].due - operation_earliest_end(s, room, op);
        cost += is_final(s, op) ? cost_of_slack(&s->operations[op], min64(slack, 0)) : 0;
    }
    return cost;
}

/* Among the operations that cannot start before `first` can, on its machine: one whose deadline
 * comes too soon for them all, or NO_OPERATION. */
static int find_overload(const shop *s, const window *room, const int *by_deadline, int first) {
    int64_t end = room[first].earliest;
    for (int i = 0; i < s->count; i++) {
        int op = by_deadline[i];
        if (s->operations[op].machine == s->operations[first].machine &&
            room[op].earliest >= room[first].earliest) {
            end += s->operations[op].duration;
            if (end > operation_latest_end(s, room, op)) {
                return op;
            }
        }
    }
    return NO_OPERATION;
}

bool lateness_is_certain(const shop *s, shop_outcome *reason) {
    window room[SHOP_MAX_OPERATIONS] = {{0, 0}};
    widest_windows(s, room);
    for (int op = 0; op < s->count; op++) {
        if (is_final(s, op) && room[op].earliest > room[op].latest) {
            *reason = (shop_outcome){SHOP_PATH_TOO_LONG, op, 0};
            return true;
        }
    }
    int by_deadline[SHOP_MAX_OPERATIONS];
    int64_t deadlines[SHOP_MAX_OPERATIONS];
    for (int op = 0; op < s->count; op++) {
        deadlines[op] = operation_latest_end(s, room, op);
    }
    order_by_key(by_deadline, s->count, deadlines);
    bool tried_from_zero[SHOP_MAX_OPERATIONS] = {false};
    for (int first = 0; first < s->count; first++) {
        int machine = s->operations[first].machine;
        if (room[first].earliest == 0 && tried_from_zero[machine]) {
            continue;
        }
        tried_from_zero[machine] = tried_from_zero[machine] || room[first].earliest == 0;
        int late = find_overload(s, room, by_deadline, first);
        if (late != NO_OPERATION) {
            *reason = (shop_outcome){SHOP_MACHINE_OVERLOADED, shop_product_of(s, late), late};
            return true;
        }
    }
    return false;
}
