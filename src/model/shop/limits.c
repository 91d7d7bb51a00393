#include "model/shop/limits.h"

#include "model/order.h"

bool follow_precedences(const shop *s, const int *parents_first, window *windows) {
    bool has_room = true;
    for (int i = s->count - 1; i >= 0; i--) {
        int op = parents_first[i];
        if (!is_final(s, op)) {
            window *parent = &windows[s->operations[op].parent];
            parent->earliest =
                max64(parent->earliest, windows[op].earliest + lead_time(&s->operations[op]));
        }
    }
    for (int i = 0; i < s->count; i++) {
        int op = parents_first[i];
        const operation *each = &s->operations[op];
        if (!is_final(s, op)) {
            windows[op].latest =
                min64(windows[op].latest, windows[each->parent].latest - lead_time(each));
        }
        has_room = has_room && windows[op].earliest <= windows[op].latest;
    }
    return has_room;
}

void widest_windows(const shop *s, window *windows) {
    int64_t horizon = shop_horizon(s);
    for (int op = 0; op < s->count; op++) {
        int64_t end = s->allows_lateness || !is_final(s, op) ? horizon : s->operations[op].due;
        windows[op] = (window){0, end - lead_time(&s->operations[op])};
        if (s->problem != NULL) {
            const plant_operation *own = &s->problem->plant->operations[op];
            windows[op].earliest = own->head;
            windows[op].latest -= max64(horizon - s->problem->deadline[own->job], 0);
        }
    }
    int parents_first[SHOP_MAX_OPERATIONS];
    shop_parents_first(s, parents_first);
    follow_precedences(s, parents_first, windows);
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
