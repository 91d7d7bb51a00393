#include "companion/just_in_time/limits.h"

#include "model/order.h"

/* When each operation could run if it had the machines to itself. */
typedef struct {
    int64_t earliest[SHOP_MAX_OPERATIONS]; /* start */
    int64_t deadline[SHOP_MAX_OPERATIONS]; /* for its end */
} windows;

static void find_windows(const shop *s, windows *room) {
    int order[SHOP_MAX_OPERATIONS];
    shop_parents_first(s, order);
    for (int i = 0; i < s->count; i++) {
        const operation *op = &s->operations[order[i]];
        room->earliest[order[i]] = 0;
        room->deadline[order[i]] =
            op->parent == NO_OPERATION
                ? op->due
                : room->deadline[op->parent] - s->operations[op->parent].duration;
    }
    for (int i = s->count - 1; i >= 0; i--) {
        int parent = s->operations[order[i]].parent;
        if (parent != NO_OPERATION) {
            room->earliest[parent] =
                max64(room->earliest[parent], operation_end(s, room->earliest, order[i]));
        }
    }
}

int64_t unavoidable_tardiness(const shop *s) {
    windows room = {{0}, {0}};
    find_windows(s, &room);
    int64_t cost = 0;
    for (int op = 0; op < s->count; op++) {
        int64_t slack = s->operations[op].due - operation_end(s, room.earliest, op);
        cost += is_final(s, op) ? cost_of_slack(&s->operations[op], min64(slack, 0)) : 0;
    }
    return cost;
}

/* Among the operations that cannot start before `first` can, on its machine: one whose deadline
 * comes too soon for them all, or NO_OPERATION. */
static int find_overload(const shop *s, const windows *room, const int *by_deadline, int first) {
    int64_t end = room->earliest[first];
    for (int i = 0; i < s->count; i++) {
        int op = by_deadline[i];
        if (s->operations[op].machine == s->operations[first].machine &&
            room->earliest[op] >= room->earliest[first]) {
            end += s->operations[op].duration;
            if (end > room->deadline[op]) {
                return op;
            }
        }
    }
    return NO_OPERATION;
}

bool lateness_is_certain(const shop *s, shop_outcome *reason) {
    windows room = {{0}, {0}};
    find_windows(s, &room);
    for (int op = 0; op < s->count; op++) {
        if (is_final(s, op) && operation_end(s, room.earliest, op) > room.deadline[op]) {
            *reason = (shop_outcome){SHOP_PATH_TOO_LONG, op, 0};
            return true;
        }
    }
    int by_deadline[SHOP_MAX_OPERATIONS];
    order_by_key(by_deadline, s->count, room.deadline);
    bool tried_from_zero[SHOP_MAX_OPERATIONS] = {false};
    for (int first = 0; first < s->count; first++) {
        int machine = s->operations[first].machine;
        if (room.earliest[first] == 0 && tried_from_zero[machine]) {
            continue;
        }
        tried_from_zero[machine] = tried_from_zero[machine] || room.earliest[first] == 0;
        int late = find_overload(s, &room, by_deadline, first);
        if (late != NO_OPERATION) {
            *reason = (shop_outcome){SHOP_MACHINE_OVERLOADED, shop_product_of(s, late), machine};
            return true;
        }
    }
    return false;
}
